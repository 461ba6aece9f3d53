package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Synthetic text and patterns for property tests. */
public final class TextSamples {
  private static final List<String> WORDS =
      List.of(
          "tide",
          "Tide",
          "mill",
          "lantern",
          "the",
          "quay",
          "Straße",
          "café",
          "cafe\u0301",
          "ﬁne",
          "K-7",
          "がっこう",
          "🌊",
          "한국",
          "cœur",
          "مُحَمَّدٌ",
          "<b>",
          "&amp;",
          "</p>",
          "ΟΔΟΣ");
  private static final List<String> GAPS =
      List.of(
          " ",
          " ",
          " ",
          "",
          "\r\n  ",
          ", ",
          "\u00A0",
          "\u00AD",
          "-\n",
          "-",
          "—",
          "\uFFE2",
          "\n-",
          "\u00AD\r\n ");
  private static final int[] AWKWARD =
      ("aeAZz@[`{  \t\n"
           + "-.'’—ßẞİıςΣﬁſＡéøŁйǅ㍿½´≠がｶﾞकि각ㄱㅏ🌊𝐀𐐀"
           + "\u0301\u0323\u0345\u3099\u1100\u1161\u11A8\u00AD\u200B\uFEFF\u00A0\u3000\u0085\u0000\u007F\uFFFD\uFE0F\u0E33"
           + "œÆ¨΅ʼ۳\u0640\u064E\u0654\u0627\u06CC\u05B4\u05D1\u200D\u200F\u034F\uFE70")
          .codePoints()
          .toArray();

  private TextSamples() {}

  /** Up to that many words of a small vocabulary, some misspelt. Never empty. */
  public static String prose(Random random, int maxWords) {
    StringBuilder text = new StringBuilder();
    for (int words = 1 + random.nextInt(maxWords); words > 0; words--) {
      int[] word = WORDS.get(random.nextInt(WORDS.size())).codePoints().toArray();
      int[] spelt =
          word.length > 3 && random.nextInt(4) == 0 ? Samples.mutate(random, word, 0.15) : word;
      text.append(new String(spelt, 0, spelt.length)).append(GAPS.get(random.nextInt(GAPS.size())));
    }
    return text.toString();
  }

  /** Runs of ASCII, characters that folding treats specially, and any others. */
  public static String unicode(Random random, int maxPieces) {
    StringBuilder text = new StringBuilder();
    for (int pieces = random.nextInt(maxPieces + 1); pieces > 0; pieces--) {
      switch (random.nextInt(8)) {
        case 0 -> random.ints(random.nextInt(25), ' ', 128).forEach(text::appendCodePoint);
        case 1 -> text.appendCodePoint(random.nextInt(Character.MIN_SURROGATE));
        case 2 ->
            text.appendCodePoint(
                random.nextInt(
                    Character.MAX_SURROGATE + 1, random.nextBoolean() ? 0x12000 : 0x110000));
        default -> text.appendCodePoint(AWKWARD[random.nextInt(AWKWARD.length)]);
      }
    }
    return text.toString();
  }

  /** Any characters of one script whose vowels are marks, with a few spaces, joiners and quotes. */
  public static String syllables(Random random, int maxLength) {
    int block = 0x0900 + 0x80 * random.nextInt(15);
    return random
        .ints(random.nextInt(maxLength + 1), -20, 0x80)
        .mapToObj(
            k ->
                Character.toString(
                    k < 0
                        ? "       ,-\n\u200D”".charAt(-k % 12)
                        : block + (random.nextBoolean() ? k : 0x15 + k % 0x3A)))
        .collect(Collectors.joining());
  }

  public static Set<Ignore> ignore(Random random) {
    return random.nextBoolean()
        ? Ignore.defaults()
        : Stream.of(Ignore.values())
            .filter(option -> random.nextBoolean())
            .collect(Collectors.toSet());
  }

  public static CharUnit unit(Set<Ignore> ignore) {
    return new CharUnit(ignore);
  }
}
