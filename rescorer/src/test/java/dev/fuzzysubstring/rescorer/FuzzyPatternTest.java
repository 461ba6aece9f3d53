package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class FuzzyPatternTest {
  private final Analyzer analyzer = new StandardAnalyzer();

  @Test
  void agreesWithBruteForceOnAllParameters() {
    Random random = new Random(5);
    int matched = 0;
    for (int round = 0; round < 3000; round++) {
      boolean prose = round % 3 > 0;
      List<String> values =
          Stream.generate(
                  () -> prose ? TextSamples.prose(random, 10) : TextSamples.unicode(random, 15))
              .limit(random.nextInt(4))
              .toList();
      String query =
          prose ? "s" + TextSamples.prose(random, 3) : TextSamples.unicode(random, 4) + "s";
      Criteria criteria = Samples.criteria(random);
      FuzzyPattern pattern =
          prose && round % 4 == 0
              ? FuzzyPattern.ofTokens("tide " + query, analyzer, "body", criteria)
              : FuzzyPattern.ofChars(query, TextSamples.ignore(random), criteria);
      int limit = new int[] {0, 1, 2, 3, 100}[random.nextInt(5)];
      List<Match> expected = TextOracle.find(pattern, values, limit);
      assertEquals(
          expected,
          pattern.find(values, limit),
          () -> pattern.compiled().spec().criteria() + " " + pattern + " in " + values);
      matched += expected.size() > 1 ? 1 : 0;
    }
    assertTrue(matched > 200, "only " + matched + " cases had several matches");
  }

  @Test
  void tokensAreWholeSymbols() {
    FuzzyPattern pattern =
        FuzzyPattern.ofTokens("the old tide mill", analyzer, "body", Criteria.lcs());
    assertEquals(
        List.of(new Match(0, 3, 25, "The old, old Tide-Mill", 8f / 9)),
        pattern.find(List.of("At The old, old Tide-Mill."), 5));
  }

  @Test
  void refusesAQueryWithNothingLeft() {
    var error = assertThrows(IllegalArgumentException.class, () -> FuzzyPattern.of(" \u00AD\n"));
    assertEquals("[query] must not be empty, but is after [ignore]", error.getMessage());
    assertThrows(
        IllegalArgumentException.class,
        () -> FuzzyPattern.ofTokens("...", analyzer, "body", Criteria.lcs()));
  }

  @Test
  void patternsThatAreMadeAlikeAreEqual() {
    Supplier<FuzzyPattern> name =
        () ->
            FuzzyPattern.ofChars("Lansing", Ignore.defaults(), Criteria.levenshtein())
                .withCosts(EditCosts.ocr());
    assertEquals(name.get(), name.get());
    assertNotEquals(name.get(), name.get().withWholeWords());
  }

  @Test
  void chargesLargeBuffersAndReleasesThemEvenWhenStopped() {
    AtomicLong reserved = new AtomicLong();
    AtomicLong peak = new AtomicLong();
    AtomicBoolean cancelled = new AtomicBoolean();
    DocumentMatcher matcher =
        new DocumentMatcher(
            Host.uncounted(
                new Guard() {
                  @Override
                  public void checkpoint() {
                    if (cancelled.get()) {
                      throw new CancellationException();
                    }
                  }

                  @Override
                  public void reserve(long bytes) {
                    peak.accumulateAndGet(reserved.addAndGet(bytes), Math::max);
                  }

                  @Override
                  public void release(long bytes) {
                    reserved.addAndGet(-bytes);
                  }
                }));
    FuzzyPattern pattern = FuzzyPattern.of("tide mill");
    assertEquals(1, Matchers.similarity(matcher, pattern, List.of(new BytesRef("a tide mill"))));
    assertEquals(0, peak.get());

    List<BytesRef> large = List.of(new BytesRef("x".repeat(3_000_000) + "tide mill"));
    assertEquals(1, Matchers.similarity(matcher, pattern, large));
    matcher.close();
    assertTrue(peak.get() > 5_500_000 && peak.get() < 9_000_000, peak + " bytes");
    assertEquals(0, reserved.get());

    cancelled.set(true);
    assertThrows(
        CancellationException.class,
        () -> matcher.find(pattern.compiled(), large, 1, false, (spans, entry) -> {}));
    matcher.close();
    assertEquals(0, reserved.get());
  }

  @Test
  void wholeWordsAgreeWithBruteForce() {
    Random random = new Random(16);
    for (int round = 0; round < 4000; round++) {
      FuzzyPattern pattern =
          FuzzyPattern.ofChars(
                  "e" + TextSamples.prose(random, 2),
                  TextSamples.ignore(random),
                  Samples.criteria(random))
              .withWholeWords();
      List<String> values = List.of(TextSamples.prose(random, 10), TextSamples.unicode(random, 8));
      int limit = 1 + random.nextInt(4);
      assertEquals(
          TextOracle.find(pattern, values, limit),
          pattern.find(values, limit),
          () -> pattern.compiled().spec().criteria() + " " + pattern + " " + values);
    }
  }
}
