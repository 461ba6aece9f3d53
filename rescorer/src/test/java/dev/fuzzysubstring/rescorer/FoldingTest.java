package dev.fuzzysubstring.rescorer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.FoldingRules;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoldingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          TYPOGRAPHY   | ﬁſＡ‘a’“b”–—−…            | fisA'a'"b"---...
          TYPOGRAPHY   | a\u00ADb\u200Bc\uFEFFd    | abcd
          TYPOGRAPHY   | \u2067a\u200Fb\u200D⚓\uFE0F\u0640 | ab⚓
          TYPOGRAPHY   | ۱۳٩८ œÆǣ                  | 1398 oeAEaē
          TYPOGRAPHY   | ʼ´\u05F3\u05F4\u05BE M¨u  | '''"- M¨u
          TYPOGRAPHY   | \u06CC\u0649\u06A9\uFBFC  | \u064A\u064A\u0643\u064A
          ACCENTS      | مُحَمَّدٌ أحمد                 | محمد احمد
          ACCENTS      | מִכְתָּב֑                      | מכתב
          ACCENTS      | M¨uller caf´e ˇs a^b ที่    | Muller cafe s a^b ที่
          TYPOGRAPHY   | ｶﾞ                        | ガ
          TYPOGRAPHY   | a«b»‹c›「d」ʻ¾″⸗           | a"b"'c'"d"'3/4"-
          HYPHENS      | a-b a- b a¬ b 1-2 a -b    | ab ab ab 1-2 a -b
          CASE         | Straße ẞ ΟΔΟΣ οδος İ ı É  | strasse ss οδοσ οδοσ i\u0307 ı é
          ACCENTS      | Ée\u0301 øØ łŁ đ ά йё     | Ee oO lL d α ие
          ACCENTS      | が か\u3099 कि ≠ 각        | が が कि ≠ 각
          PUNCTUATION  | [K-7], «a»。$1+2          | K7 a$1+2
          EXTRA_SPACES | #a \t\u00A0b\u3000c#      | a b c
          SPACES       | A B\u00A012               | AB12
          SPACES       | \u1100\u1161\u11A8e\u0301 | 각é
          """)
  void eachOptionDoesWhatTheReferenceSays(Ignore option, String text, String expected) {
    assertEquals(expected, fold(Set.of(option), text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          VARIANTS   | ラーメン ヴ 霞ヶ関 ヾ | らーめん ゔ 霞ケ関 ゞ
          VARIANTS   | فاطمة أحمد مصطفى کہ | فاطمه احمد مصطفي كه
          VARIANTS   | \u095Bरूरी \u0929 हूँ हिन्दी | जरूरी न हूं हिंदी
          VARIANTS   | आप डॉक्टर বাড়ি চাঁদ সৎ | \u0905\u093Eप डाक्टर বাডি চাংদ সত্\u200D
          VARIANTS   | അവൻ അവർ ਪੰਜ | അവന്\u200D അവര്\u200D ਪਂਜ
          VARIANTS   | ሐበሻ хлѣб שלום | ሀበሻ хлеб שלומ
          HOMOGLYPHS | АВЕКМНОРСТУХІЈЅ авекмнорстухіјѕ ё | ABEKMHOPCTYXIJS abekmhopctyxijs ë
          HOMOGLYPHS | ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ αβεζηικμνορτυχ | ABEZHIKMNOPTYX abezhikmnoptyx
          """)
  void spellingsAreEqualOnlyUnderTheirOption(Ignore option, String one, String other) {
    assertEquals(fold(Set.of(option), other), fold(Set.of(option), one));
    assertNotEquals(fold(Ignore.defaults(), other), fold(Ignore.defaults(), one));
  }

  @ParameterizedTest
  @CsvSource({"が, か", "きょう, きよう", "दिन, दीन", "б, b", "д, d", "λ, l", "ب, ت"})
  void otherLettersStayApart(String one, String other) {
    Set<Ignore> both = Set.of(Ignore.VARIANTS, Ignore.HOMOGLYPHS);
    assertNotEquals(fold(both, one), fold(both, other));
  }

  @Test
  void syllablesFoldAsTheWholeStringDoes() {
    Random random = new Random(6);
    for (int round = 0; round < 20_000; round++) {
      Set<Ignore> ignore = withoutMarkup(TextSamples.ignore(random));
      String text = TextSamples.syllables(random, 8);
      assertEquals(foldWhole(ignore, text), fold(ignore, text), () -> ignore + " " + hex(text));
    }
  }

  @Test
  void agreesWithFoldingTheWholeString() {
    Random random = new Random(1);
    for (int round = 0; round < 30_000; round++) {
      Set<Ignore> ignore = withoutMarkup(TextSamples.ignore(random));
      String text = TextSamples.unicode(random, 12);
      assertEquals(foldWhole(ignore, text), fold(ignore, text), () -> ignore + " " + hex(text));
    }
  }

  @Test
  void hyphensGoAsDefinedInAllShortTexts() {
    List<String> pieces =
        List.of("long word", "é", "-", "¬", "\u00AD", "\r\n", " ", "7", ",", "\u0000");
    for (int[] choice : Samples.all(pieces.size(), 5)) {
      String text = IntStream.of(choice).mapToObj(pieces::get).collect(Collectors.joining());
      for (Set<Ignore> ignore :
          List.of(
              Set.of(Ignore.TYPOGRAPHY),
              Set.of(Ignore.HYPHENS, Ignore.TYPOGRAPHY, Ignore.EXTRA_SPACES),
              Set.of(Ignore.HYPHENS, Ignore.PUNCTUATION, Ignore.SPACES))) {
        assertEquals(foldWhole(ignore, text), fold(ignore, text), () -> ignore + " " + hex(text));
      }
    }
  }

  @Test
  void canonicallyEquivalentTextFoldsAlike() {
    Random random = new Random(2);
    for (int round = 0; round < 10_000; round++) {
      Set<Ignore> ignore = withoutMarkup(TextSamples.ignore(random));
      String text = TextSamples.unicode(random, 8);
      assertEquals(
          fold(ignore, Normalizer.normalize(text, Normalizer.Form.NFC)),
          fold(ignore, Normalizer.normalize(text, Normalizer.Form.NFD)),
          () -> ignore + " " + hex(text));
    }
  }

  @Test
  void everySymbolComesFromTheSliceThatItsOffsetsName() {
    Random random = new Random(3);
    for (int round = 0; round < 5000; round++) {
      Set<Ignore> ignore = withoutMarkup(TextSamples.ignore(random));
      String value = TextSamples.unicode(random, 12);
      SymbolText text = TextOracle.read(TextSamples.unit(ignore), value);
      for (int symbol = 0; symbol < text.symbols().length(); symbol++) {
        String slice = value.substring(text.startOffset(symbol), text.endOffset(symbol));
        assertTrue(
            foldWhole(ignore, slice).indexOf(text.symbols().get(symbol)) >= 0,
            () -> ignore + " " + hex(value));
        assertEquals(slice, new BytesRef(slice).utf8ToString(), "a surrogate pair is cut");
      }
    }
  }

  @Test
  void offsetsCoverWholeRunsAndClusters() {
    SymbolText text =
        TextOracle.read(TextSamples.unit(Ignore.defaults()), "a \r\n e\u0301\u00ADß🌊b");
    String offsets =
        IntStream.range(0, text.symbols().length())
            .mapToObj(k -> text.startOffset(k) + "-" + text.endOffset(k))
            .collect(Collectors.joining(" "));
    assertEquals("0-1 1-5 5-7 8-9 8-9 9-11 11-12", offsets);
  }

  @Test
  void longValuesFoldAcrossStretches() {
    Random random = new Random(4);
    String text =
        TextSamples.unicode(random, 100)
            + TextSamples.prose(random, 30_000)
            + "Plain Words  ".repeat(5000);
    assertEquals(foldWhole(Ignore.defaults(), text), fold(Ignore.defaults(), text));
  }

  @Test
  void endlessMarksAreAllKept() {
    assertEquals(400_001, fold(Set.of(), "1" + "\u0301\u0323".repeat(200_000)).length());
  }

  @Test
  void brokenUtf8IsReadAsReplacementCharacters() {
    SymbolText text = new SymbolText(Budget.unlimited());
    TextSamples.unit(Ignore.defaults())
        .read(new BytesRef(new byte[] {'a', (byte) 0x80, 'b', (byte) 0xF0}), text);
    assertArrayEquals(
        new int[] {'a', 0xFFFD, 'b', 0xFFFD}, text.symbols().toArray(0, text.symbols().length()));
  }

  private static String fold(Set<Ignore> ignore, String text) {
    Symbols symbols = TextOracle.read(TextSamples.unit(ignore), text).symbols();
    return new String(symbols.toArray(0, symbols.length()), 0, symbols.length());
  }

  private static String foldWhole(Set<Ignore> ignore, String text) {
    String joined =
        ignore.contains(Ignore.TYPOGRAPHY)
            ? text.replaceAll("\u00AD[\\t\\p{Zs}]*\\R[\\t\\p{Zs}]*", "")
            : text;
    String folded = new FoldingRules(ignore, FoldingRules.VERSION).fold(joined);
    // Java looks behind by whole code points only if the pattern has one of two units.
    folded =
        ignore.contains(Ignore.HYPHENS)
            ? folded.replaceAll("(?<=[\\p{L}\\p{M}𝐀])[-¬]\\p{IsWhite_Space}*(?=\\p{L})", "")
            : folded;
    folded = ignore.contains(Ignore.PUNCTUATION) ? folded.replaceAll("\\p{P}", "") : folded;
    folded =
        ignore.contains(Ignore.EXTRA_SPACES)
            ? folded.replaceAll("\\p{IsWhite_Space}+", " ")
            : folded;
    return ignore.contains(Ignore.SPACES) ? folded.replaceAll("\\p{IsWhite_Space}", "") : folded;
  }

  private static String hex(String text) {
    return text.codePoints().mapToObj(Integer::toHexString).toList().toString();
  }

  @Test
  void brokenUtf8CountsAsTheJdkCountsIt() {
    Random random = new Random(5);
    byte[] awkward = HexFormat.of().parseHex("61808f909fa0bfc0c2dfe0e3edeff0f1f4f5ff");
    CharUnit unit = TextSamples.unit(Set.of());
    for (int round = 0; round < 100_000; round++) {
      byte[] bytes = new byte[1 + random.nextInt(7)];
      for (int k = 0; k < bytes.length; k++) {
        bytes[k] = awkward[random.nextInt(awkward.length)];
      }
      String decoded = new String(bytes, UTF_8);
      SymbolText text = new SymbolText(Budget.unlimited());
      unit.read(new BytesRef(bytes), text);
      int length = text.symbols().length();
      assertEquals(
          List.of(fold(Set.of(), decoded), decoded.length()),
          List.of(
              new String(text.symbols().toArray(0, length), 0, length), text.endOffset(length - 1)),
          HexFormat.of().formatHex(bytes));
    }
  }

  private static Set<Ignore> withoutMarkup(Set<Ignore> ignore) {
    return ignore.stream().filter(option -> option != Ignore.MARKUP).collect(Collectors.toSet());
  }
}
