package dev.fuzzysubstring.rescorer.text;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** What {@code variants} and {@code homoglyphs} make of each character of decomposed text. */
final class Letters {
  /** Groups of a spelling, and then the characters that become it. */
  private static final String VARIANTS =
      // Arabic, Persian, Urdu and Kurdish: teh marbuta and the hehs, the yehs, keheh, and alef
      // wasla.
      "\u0647=\u0629\u06C3\u06C1\u06BE\u06D5 \u064A=\u0649\u06CC\u06D2 \u0643=\u06A9 \u0627=\u0671"
          // Madda, hamza above and below, and the nukta of each Indic script.
          + " =\u0653\u0654\u0655\u093C\u09BC\u0A3C\u0ABC\u0B3C\u0C3C\u0CBC"
          // Chandrabindu and anusvara, which Hindi also writes as a dead n.
          + " न्=\u0900\u0901\u0902 \u0982=\u0981 \u0A02=\u0A01\u0A70 \u0A82=\u0A81 \u0B02=\u0B01"
          + " \u0C02=\u0C00\u0C01 \u0C82=\u0C81 \u0D02=\u0D01"
          // Chillus and khanda ta, and the Assamese ra.
          + " ണ്=ൺ ന്=ൻ ര്=ർ ല്=ൽ ള്=ൾ ക്=ൿ മ്=ൔ യ്=ൕ ഴ്=ൖ ত্=ৎ র=ৰ"
          // Vowels that look the same when they are typed as a letter and a sign, and the o of
          // English words.
          + " \u0905\u093E=आऑ \u0905\u094B=ओ \u0905\u094C=औ \u090F\u0947=ऐ \u093E=\u0949"
          + " \u0985\u09BE=আ \u0A05\u0A3E=ਆ \u0A85\u0ABE=આ \u0B05\u0B3E=ଆ"
          // Hebrew final letters, and Yiddish digraphs.
          + " \u05DB=\u05DA \u05DE=\u05DD \u05E0=\u05DF \u05E4=\u05E3 \u05E6=\u05E5"
          + " \u05D5\u05D5=\u05F0 \u05D5\u05D9=\u05F1 \u05D9\u05D9=\u05F2"
          // Yat and fita, and the small ka and ke of Japanese counters and place names.
          + " е=ѣ Е=Ѣ ф=ѳ Ф=Ѳ か=ゕヵ け=ゖヶ ゝ=ヽ";

  /** Pairs of Ethiopic consonants that sound the same. Each starts a row of seven syllables. */
  private static final String ETHIOPIC = "ሀሐ ሀኀ ሰሠ አዐ ጸፀ";

  private static final int SYLLABLES = 7;

  /**
   * A Latin letter, then the Cyrillic and Greek ones that look like it as capitals or as small
   * letters.
   */
  private static final String HOMOGLYPHS =
      "aаα bвβ cс dԁ eеε fϝ hнηһ iіιӏ jјϳ kкκ mмμ nν oоο pрρ qԛ sѕ tтτ vѵ wԝ xхχ yуυү zζ";

  static final Map<Integer, String> BY_VARIANT = variants();
  static final Map<Integer, String> BY_HOMOGLYPH = homoglyphs();

  private Letters() {}

  static String replace(String text, Map<Integer, String> replacements) {
    StringBuilder replaced = new StringBuilder();
    text.codePoints()
        .forEach(
            next -> replaced.append(replacements.getOrDefault(next, Character.toString(next))));
    return replaced.toString();
  }

  private static Map<Integer, String> variants() {
    Map<Integer, String> variants = new HashMap<>();
    IntStream.rangeClosed('ァ', 'ン')
        .forEach(kana -> variants.put(kana, Character.toString(kana - 'ァ' + 'ぁ')));
    for (String pair : ETHIOPIC.split(" ", -1)) {
      IntStream.range(0, SYLLABLES)
          .forEach(k -> variants.put(pair.charAt(1) + k, Character.toString(pair.charAt(0) + k)));
    }
    for (String group : VARIANTS.split(" ", -1)) {
      int sign = group.indexOf('=');
      group
          .chars()
          .skip(sign + 1)
          .forEach(letter -> variants.put(letter, group.substring(0, sign)));
    }
    return Map.copyOf(variants);
  }

  private static Map<Integer, String> homoglyphs() {
    Map<Integer, String> latin = new HashMap<>();
    for (String group : HOMOGLYPHS.split(" ", -1)) {
      group
          .chars()
          .skip(1)
          .forEach(
              letter -> {
                latin.put(letter, group.substring(0, 1));
                latin.put(
                    Character.toUpperCase(letter), group.substring(0, 1).toUpperCase(Locale.ROOT));
              });
    }
    return Map.copyOf(latin);
  }
}
