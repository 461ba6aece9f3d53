package dev.fuzzysubstring.rescorer.index;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.PassageField;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.FoldingRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

/**
 * Users' indices hold these bytes and terms. If a test here fails, the format's version must rise.
 */
class StoredFormTest {
  private static final GramTerms TERMS =
      new GramTerms("body", new GramFormat(3, Ignore.defaults()));

  @Test
  void versionOneIsReadAndWritten() {
    List<BytesRef> values =
        List.of(new BytesRef("Café"), new BytesRef(""), new BytesRef("x".repeat(130)));
    BytesRef sample =
        new BytesRef(
            HexFormat.of().parseHex("01" + "05436166c3a9" + "00" + "8201" + "78".repeat(130)));
    assertEquals(values, StoredValues.decode(sample));
    assertEquals(sample, StoredValues.encode(values));
  }

  @Test
  void versionTwoHasItsPassagesAndEachGramOncePerPassage() throws IOException {
    List<Field> fields =
        new PassageField("f", 2, Ignore.defaults())
            .createFields(List.of("Ab".repeat(1500), "", "é語".repeat(500)));
    assertEquals(
        "02" + "02" + "b817" + "4162".repeat(1500) + "00" + "c413" + "c3a9e8aa9e".repeat(500),
        HexFormat.of().formatHex(BytesRef.deepCopyOf(fields.get(0).binaryValue()).bytes));
    List<String> terms = new ArrayList<>();
    try (TokenStream stream = fields.get(1).tokenStream(null, null)) {
      stream.reset();
      for (int position = -1; stream.incrementToken(); ) {
        position += stream.getAttribute(PositionIncrementAttribute.class).getPositionIncrement();
        terms.add(
            position
                + ":"
                + stream
                    .getAttribute(TermToBytesRefAttribute.class)
                    .getBytesRef()
                    .utf8ToString()
                    .replaceAll("unicode=\\d+", "unicode=N"));
      }
    }
    assertEquals(
        List.of(
            "0:\uFFFFfuzzy_substring rules="
                + FoldingRules.VERSION
                + " unicode=N gram_size=2 ignore=[TYPOGRAPHY, CASE, ACCENTS, EXTRA_SPACES]"
                + " passages",
            "0:ab",
            "0:ba",
            "1:\uFFFFfuzzy_substring further passage of a document",
            "1:ab",
            "1:ba",
            "1:b",
            "1:e語",
            "1:語e",
            "1:語"),
        terms);
  }

  @Test
  void aLaterVersionIsRefusedByName() {
    var error =
        assertThrows(
            IllegalArgumentException.class,
            () -> StoredValues.decode(new BytesRef(new byte[] {3, 0})));
    assertTrue(error.getMessage().contains("format version 3"));
  }

  @Test
  void gramsAreOfTheFoldedText() throws IOException {
    assertEquals(
        List.of("caf", "afe", "fe ", "e s", " ss", "ss", "s"),
        tokens(TERMS.indexAnalyzer(), "Café\r\nß"));
    assertEquals(List.of("caf", "afe"), tokens(TERMS.searchAnalyzer(), " CAFÉ "));
    assertEquals(List.of("k7"), tokens(TERMS.searchAnalyzer(), "K7"));
    assertEquals(List.of(), tokens(TERMS.searchAnalyzer(), "  "));
  }

  @Test
  void aQueryAlsoHasTheGramsOfTheFirstRelease() throws IOException {
    assertEquals(
        List.of(
            List.of("un "),
            List.of("n o", "n œ"),
            List.of(" oe", " œu"),
            List.of("oeu", "œuf"),
            List.of("euf", "œuf")),
        tokens(TERMS.searchAnalyzer(), "un œuf").stream().map(QueryGrams::forms).toList());
  }

  @Test
  void aLongQueryKeepsAnEvenSpreadOfGrams() throws IOException {
    List<String> grams = tokens(TERMS.searchAnalyzer(), "a".repeat(5000) + "b".repeat(5002));
    assertEquals(512, grams.size());
    assertEquals(256, Collections.frequency(grams, "bbb"));
  }

  @Test
  void foldingHasNotChangedWithoutANewVersion() {
    assertEquals(
        List.of(5, 1755414403, 1238439415, -1839247069, -1839247069, 1405341970),
        List.of(
            FoldingRules.VERSION,
            digest(1, 0x0530),
            digest(2, 0x0600),
            digest(3, 0x0600),
            digest(4, 0x0600),
            digest(4, 0x0600, Ignore.VARIANTS, Ignore.HOMOGLYPHS)));
  }

  /** Of code points that every supported JDK knows, through every rule. */
  private static int digest(int version, int end, Ignore... more) {
    Set<Ignore> ignore = EnumSet.range(Ignore.TYPOGRAPHY, Ignore.SPACES);
    ignore.addAll(List.of(more));
    CharUnit unit = new CharUnit(ignore, version);
    int digest = 0;
    for (int codePoint = 0; codePoint < end; codePoint++) {
      digest =
          31 * digest
              + Arrays.hashCode(
                  unit.readQuery(
                      Character.toString(codePoint)
                          + Character.toString(0x2000 + codePoint % 0x70)));
    }
    return digest;
  }

  private static List<String> tokens(Analyzer analyzer, String text) throws IOException {
    List<String> tokens = new ArrayList<>();
    try (analyzer;
        TokenStream stream = analyzer.tokenStream("body", text)) {
      CharTermAttribute term = stream.getAttribute(CharTermAttribute.class);
      stream.reset();
      while (stream.incrementToken()) {
        tokens.add(term.toString());
      }
      stream.end();
    }
    return tokens;
  }
}
