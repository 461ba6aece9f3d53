package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.sieve.Codes;
import dev.fuzzysubstring.engine.sieve.SieveTarget;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.CodePass;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Through the sieve, every document scores as it does alone, which other tests hold to brute force.
 */
class SieveFilterTest {
  private final Random random = new Random(14);
  private long sieved;

  @Test
  @Tag("vectors")
  void codesAreTheFoldedSymbols() {
    CodePass pass = new CodePass();
    for (int round = 0; round < 6000; round++) {
      Set<Ignore> ignore = new HashSet<>(TextSamples.ignore(random));
      ignore.remove(Ignore.MARKUP);
      CharUnit unit = TextSamples.unit(ignore);
      String value = Stream.generate(this::anyText).limit(3).collect(Collectors.joining());
      checkCodes(pass, unit, value, symbol -> random.nextInt(4) == 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "EXTRA_SPACES", "PUNCTUATION", "SPACES"})
  @Tag("vectors")
  void everyHyphenIsCodedAsItIsFolded(String option) {
    Set<Ignore> ignore = EnumSet.of(Ignore.HYPHENS, Ignore.TYPOGRAPHY, Ignore.ACCENTS);
    if (!option.isEmpty()) {
      ignore.add(Ignore.valueOf(option));
    }
    CharUnit unit = TextSamples.unit(ignore);
    CodePass pass = new CodePass();
    String kinds = "a- \n\r.\0\u00AD—é\u0301";
    List<String> values = new ArrayList<>();
    for (int[] choice : Samples.all(kinds.length(), 4)) {
      values.add(
          IntStream.of(choice)
              .mapToObj(k -> kinds.substring(k, k + 1))
              .collect(Collectors.joining()));
    }
    for (char any = 0; any < 0x100; any++) {
      for (String place : List.of("_-b", "_- b", "a-_", "a-_b", "a- _", "a_-b", "a-\n_b")) {
        values.add(place.replace('_', any));
      }
    }
    for (String value : values) {
      // At the edges of a value, and across those of a vector.
      checkCodes(pass, unit, value, symbol -> true);
      checkCodes(pass, unit, "x".repeat(58 + random.nextInt(8)) + value + "y", symbol -> true);
    }
  }

  @Test
  @Tag("vectors")
  void ideographsAndSyllablesTakeTheirFastPaths() {
    CharUnit unit = TextSamples.unit(Ignore.defaults());
    CodePass pass = new CodePass();
    checkCodes(pass, unit, "中国首都の文化は古いです".repeat(30), symbol -> symbol == '文');
    assertTrue(pass.byTriples() > 360, pass.byTriples() + " characters");
    // Folding a cluster as a whole, which is the slow way, would lose the one code for each
    // character.
    checkCodes(pass, unit, "பாடல் மாலை ".repeat(20), symbol -> true);
    assertTrue(pass.wasOneByOne());
  }

  private static void checkCodes(CodePass pass, CharUnit unit, String value, IntPredicate inQuery) {
    Symbols symbols = TextOracle.read(unit, value).symbols();
    int[] folded = symbols.toArray(0, symbols.length());
    int[] query =
        IntStream.concat(IntStream.of('x'), IntStream.of(folded).filter(inQuery)).toArray();
    SieveTarget target =
        CodePass.targetOf(unit, query, Criteria.lcs(), Metrics.of(query, Criteria.lcs()), false);
    pass.prepare(unit, target);
    // The second time, the table knows the characters.
    for (int time = 0; time < 2; time++) {
      BytesRef utf8 = new BytesRef(value);
      int length = pass.run(utf8, 0, utf8.length);
      List<Byte> classes = new ArrayList<>();
      byte last = 0;
      for (byte code : Arrays.copyOf(pass.codes(), length)) {
        if (code != Codes.NOTHING && (code & last & Codes.JOINS) == 0) {
          classes.add((byte) (code & ~Codes.JOINS));
          last = code;
        }
      }
      assertEquals(
          IntStream.of(folded)
              .mapToObj(symbol -> target.classOf(CodePass.representative(symbol)))
              .toList(),
          classes,
          unit.ignore() + value);
    }
  }

  @Test
  void noCharacterGrowsPastTheBuffer() {
    CharUnit unit = TextSamples.unit(Set.of(Ignore.TYPOGRAPHY, Ignore.CASE));
    IntStream.range(0, 0x20000)
        .mapToObj(Character::toString)
        .forEach(
            text ->
                assertTrue(
                    unit.readQuery(text).length <= CodePass.MAX_GROWTH * new BytesRef(text).length,
                    text));
  }

  @Test
  void batchesScoreAsSingleDocuments() throws IOException {
    int matches = 0;
    for (int round = 0; round < 150; round++) {
      String query =
          "e"
              + anyText()
                  .codePoints()
                  .limit(8 + random.nextInt(60))
                  .mapToObj(Character::toString)
                  .collect(Collectors.joining());
      List<List<BytesRef>> documents = new ArrayList<>();
      for (int count = 20 + random.nextInt(100); count > 0; count--) {
        // Some are longer than a scan, and some have more values than it has chunks.
        int pieces = random.nextInt(400) == 0 ? 3000 : random.nextInt(30);
        Stream<String> texts =
            Stream.generate(() -> random.nextInt(40) == 0 ? misspelt(query) : anyText())
                .limit(pieces);
        documents.add(
            random.nextInt(4) == 0
                ? texts.map(BytesRef::new).toList()
                : List.of(new BytesRef(texts.collect(Collectors.joining()))));
      }
      Criteria criteria =
          round % 3 == 0
              ? Samples.criteria(random)
              : round % 3 == 1 ? Criteria.lcs() : Criteria.levenshtein();
      FuzzyPattern pattern = FuzzyPattern.ofChars(query, TextSamples.ignore(random), criteria);
      matches +=
          check(
              round % 4 == 0 ? pattern.withWholeWords() : pattern,
              documents,
              round % 5 == 0 ? 6 : 1);
    }
    assertTrue(matches > 1000 && sieved > 5000, matches + " matches, " + sieved + " sieved");
  }

  @Test
  void shortQueriesWithEditsScoreAsSingleDocuments() throws IOException {
    int matches = 0;
    int weighted = 0;
    for (int round = 0; round < 120; round++) {
      String query =
          "e"
              + anyText()
                  .codePoints()
                  .limit(2 + random.nextInt(9))
                  .mapToObj(Character::toString)
                  .collect(Collectors.joining());
      Supplier<BytesRef> value =
          () ->
              new BytesRef(
                  Stream.generate(() -> random.nextInt(9) == 0 ? misspelt(query) : anyText())
                      .limit(random.nextInt(5))
                      .collect(Collectors.joining()));
      FuzzyPattern pattern =
          FuzzyPattern.ofChars(query, TextSamples.ignore(random), Criteria.levenshtein());
      pattern = round % 3 == 0 ? pattern : pattern.withCosts(EditCosts.ocr());
      pattern = round % 4 == 0 ? pattern : pattern.withWholeWords();
      matches +=
          check(
              pattern,
              Stream.generate(() -> Stream.generate(value).limit(random.nextInt(4)).toList())
                  .limit(200)
                  .toList(),
              1);
      SieveTarget target = pattern.compiled().pattern(0).sieveTarget();
      weighted += target != null && target.isWeighted() ? 1 : 0;
    }
    assertTrue(matches > 1000 && weighted > 60, matches + " matches, " + weighted + " weighted");
  }

  @Test
  void aSpanIsFoundAcrossChunksScansAndEndlessMarks() throws IOException {
    FuzzyPattern pattern =
        FuzzyPattern.ofChars(
            "determined by the arbitrators", Ignore.defaults(), Criteria.withinEdits(0));
    List<List<BytesRef>> documents = new ArrayList<>();
    for (int before = 118_700; before < 119_400; before += 13) {
      documents.add(
          List.of(
              new BytesRef(
                  "x".repeat(before) + "determined  by\r\nthe arbitrators" + "x".repeat(900))));
    }
    documents.add(
        List.of(
            new BytesRef(
                "x".repeat(9000)
                    + "determined by"
                    + "\u0301".repeat(20)
                    + "\u00AD".repeat(9000)
                    + " the arbitrators")));
    assertEquals(documents.size(), check(pattern, documents, 1));
    assertEquals(documents.size(), sieved);
  }

  @ParameterizedTest
  @ValueSource(strings = {"कि", "ที่", "a\u0902\u0902\u0902", "ß", "ж", "語", "🌊"})
  void aMatchOfOneClusterIsFoundAtEveryPlaceInAChunk(String cluster) throws IOException {
    FuzzyPattern pattern =
        FuzzyPattern.ofChars(cluster, Ignore.defaults(), Criteria.withinEdits(0));
    List<List<BytesRef>> documents =
        IntStream.range(0, 1300)
            .map(k -> k % 2 == 0 ? k % 5 : k)
            .mapToObj(
                before ->
                    List.of(
                        new BytesRef("x".repeat(before) + cluster + "y".repeat(1500 + before % 7))))
            .toList();
    assertEquals(documents.size(), check(pattern, documents, 1));
    assertEquals(
        documents.size(),
        check(
            FuzzyPattern.ofChars(cluster, Ignore.defaults(), Criteria.lcs().withMinSimilarity(1)),
            documents,
            1));
  }

  /** Returns the number of matches. */
  private int check(FuzzyPattern pattern, List<List<BytesRef>> documents, int longestStep)
      throws IOException {
    Bench bench = new Bench(documents.size());
    ScoredDocs all = bench.verify(pattern, documents::get);
    DocumentMatcher alone = new DocumentMatcher(Host.uncounted(Guard.NONE));
    int matches = 0;
    for (int doc = 0; doc < documents.size(); doc += 1 + random.nextInt(longestStep)) {
      assertEquals(doc, all.advance(doc));
      float expected = Matchers.similarity(alone, pattern, documents.get(doc));
      assertEquals(expected, all.similarity(), pattern + " in " + doc);
      matches += expected > 0 ? 1 : 0;
    }
    assertEquals(pattern.compiled().maySieve(), bench.count("sieved") > 0, "whether the sieve ran");
    sieved += bench.count("sieved");
    return matches;
  }

  private String anyText() {
    return switch (random.nextInt(6)) {
      case 5 -> TextSamples.syllables(random, 150);
      case 0 -> TextSamples.unicode(random, 12);
      case 1 -> TextSamples.prose(random, 12);
      case 2 -> {
        int[] cjk =
            random
                .ints(random.nextInt(200), 0, 100)
                .map(
                    k ->
                        k < 60
                            ? 0x3000 + random.nextInt(300)
                            : k < 99 ? 0x3F00 + random.nextInt(0x6200) : 0xFF21)
                .toArray();
        yield new String(cjk, 0, cjk.length);
      }
      default -> {
        int first =
            new int[] {
                  'A', 0x0400, 0x0386, 0x05B0, 0x0621, 0xC0, 0x02E0, 0x0915, 0x09A0, 0x0E10, 0x0F50
                }
                [random.nextInt(11)];
        int[] letters =
            random
                .ints(random.nextInt(100), -12, 80)
                .map(k -> k < 0 ? " \n,".charAt(-k % 3) : first + k)
                .toArray();
        yield new String(letters, 0, letters.length);
      }
    };
  }

  private String misspelt(String text) {
    int[] spelt = Samples.mutate(random, text.codePoints().toArray(), random.nextDouble() / 3);
    return new String(spelt, 0, spelt.length);
  }
}
