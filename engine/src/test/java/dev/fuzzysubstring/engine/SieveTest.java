package dev.fuzzysubstring.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.sieve.Codes;
import dev.fuzzysubstring.engine.sieve.Sieve;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The sieve raises an alarm wherever brute force ends a match, and hardly anywhere else. */
class SieveTest {
  private final Sieve sieve = new Sieve();
  private int checked;

  @AfterEach
  void somethingWasCompared() {
    assertTrue(checked > 0);
  }

  @Test
  void missesNothingOnAllTinyInputs() {
    for (Criteria criteria :
        List.of(
            Criteria.lcs(),
            Criteria.lcs().withMinSimilarity(0.9).withGapPenalty(0.8),
            Criteria.withinEdits(1))) {
      Samples.all(2, 4).stream()
          .skip(1)
          .forEach(query -> Samples.all(3, 5).forEach(text -> check(query, text, criteria)));
    }
  }

  @Test
  @Tag("vectors")
  void missesNothingAcrossWordsTilesAndStrips() {
    Random random = new Random(12);
    for (int round = 0; round < 300; round++) {
      int letters = new int[] {4, 20, 60}[random.nextInt(3)];
      int[] query = Samples.runs(random, 1 + Samples.length(random) / 2, letters, 1);
      int[] text = Samples.runs(random, random.nextInt(round % 8 == 0 ? 6000 : 1500), letters, 1);
      for (int copies = text.length / 200; copies > 0; copies--) {
        int[] copy = Samples.mutate(random, query, random.nextDouble() / 3);
        System.arraycopy(copy, 0, text, random.nextInt(text.length - copy.length), copy.length);
      }
      check(query, text, Samples.criteria(random));
    }
  }

  @Test
  @Tag("vectors")
  void isQuietWhereNothingIsNear() {
    Random random = new Random(13);
    int[] query = Samples.runs(random, 50, 20, 1);
    int[] text = Samples.runs(random, Sieve.CAPACITY, 20, 1);
    System.arraycopy(query, 0, text, 70_000, query.length);
    for (Criteria criteria : List.of(Criteria.lcs(), Criteria.levenshtein())) {
      assertTrue(scan(query, text, criteria));
      assertEquals(
          List.of(false, true, false),
          List.of(hasAlarm(0, 70_000), hasAlarm(70_049, 70_050), hasAlarm(70_200, text.length)));
    }
  }

  private void check(int[] query, int[] text, Criteria criteria) {
    if (scan(query, text, criteria)) {
      // The cap keeps the oracle quick.
      Criteria capped =
          criteria.isLevenshtein()
              ? criteria
              : criteria.withMaxSpan(Math.max(1, Math.min(criteria.maxSpan(), 200)));
      Oracle.forEachMatch(
          query,
          text,
          capped,
          span -> {
            if (!hasAlarm(span.end() - 1, span.end())) {
              fail(span + " " + criteria + Arrays.toString(query) + Arrays.toString(text));
            }
          });
    }
  }

  private boolean scan(int[] query, int[] text, Criteria criteria) {
    Alphabet alphabet = new Alphabet(query);
    Sieve.Target target = Sieve.Target.of(alphabet, Metric.of(query, criteria));
    if (target == null) {
      return false;
    }
    byte[] codes = new byte[text.length + Codes.PADDING];
    IntStream.range(0, text.length).forEach(k -> codes[k] = Codes.classOf(text[k], alphabet));
    sieve.clear();
    sieve.add(codes, text.length);
    sieve.scan(target, 0, Budget.unlimited());
    return true;
  }

  private boolean hasAlarm(int from, int to) {
    checked++;
    return sieve.firstAlarm(from, to) < to;
  }
}
