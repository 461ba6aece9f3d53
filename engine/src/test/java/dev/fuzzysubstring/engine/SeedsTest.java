package dev.fuzzysubstring.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.seeds.SeedTable;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The table of seeds must lead to every span that matches. */
class SeedsTest {
  /** Makes every other symbol seem rare, so that even the shortest seeds are kept. */
  private static final int[] FILLER = "z".repeat(20_000).codePoints().toArray();

  private static final Edges WORDS_OF_THREE =
      new Edges() {
        @Override
        public boolean canStart(int index) {
          return index % 3 == 0;
        }

        @Override
        public boolean canEnd(int index) {
          return index % 3 != 1;
        }
      };

  private int spansOfCutEntries;
  private int ruledOut;

  @Test
  void allTinyListsAndTexts() {
    List<int[]> entries = words(4, 5);
    List<int[]> texts = words(6, 6);
    List<EditRule> rules = List.of(rule(4, "ab", "b"), rule(3, "ba", ""));
    check(entries, Criteria.withinEdits(1), List.of(), texts);
    check(entries, Criteria.withinEdits(1).withTranspositions(), List.of(), texts);
    check(entries, Criteria.withinEdits(0.4), rules.subList(0, 1), texts);
    check(words(6, 6), Criteria.withinEdits(0.7), rules, texts);
    check(words(6, 6), Criteria.lcs().withMinSimilarity(0.9), List.of(), words(7, 7));
    assertTrue(spansOfCutEntries > 5000 && ruledOut > 5000, spansOfCutEntries + ", " + ruledOut);
  }

  @Test
  void randomListsRulesAndDamage() {
    Random random = new Random(27);
    for (int round = 0; round < 400; round++) {
      String letters =
          List.of("abcde ", "abc.- xyéж𝒳", "abcdefghijkl", "中国 a¬").get(random.nextInt(4));
      List<List<String>> members =
          Stream.generate(
                  () ->
                      Stream.generate(() -> text(random, letters, random.nextInt(4)))
                          .limit(2)
                          .toList())
              .limit(random.nextInt(4))
              .toList();
      List<EditRule> rules =
          members.stream()
              .map(
                  pair ->
                      rule(
                          random.nextInt(13) + (pair.contains("") ? 1 : 0),
                          pair.get(0),
                          pair.get(1)))
              .toList();
      double similarity = 0.75 + random.nextInt(26) / 100.0;
      Criteria criteria =
          rules.isEmpty() && random.nextBoolean()
              ? Criteria.lcs()
                  .withMinSimilarity(0.5 + similarity / 2)
                  .withGapPenalty(random.nextInt(10) / 10.0)
              : random.nextBoolean()
                  ? Criteria.levenshtein().withMinSimilarity(similarity)
                  : Criteria.withinEdits(
                      rules.isEmpty() ? random.nextInt(3) : random.nextInt(30) / 10.0);
      criteria =
          criteria.isLevenshtein() && random.nextBoolean()
              ? criteria.withTranspositions()
              : criteria;
      List<String> entries =
          Stream.generate(() -> text(random, letters, 1 + random.nextInt(20))).limit(4).toList();
      List<int[]> texts = new ArrayList<>();
      for (String entry : entries) {
        for (int copy = 0; copy < 4; copy++) {
          String damaged = entry;
          for (int edit = random.nextInt(4); edit > 0; edit--) {
            damaged = damage(random, damaged, letters, members);
          }
          texts.add(
              symbols(
                  text(random, letters, random.nextInt(4))
                      + damaged
                      + text(random, letters, random.nextInt(3))));
        }
      }
      check(entries.stream().map(SeedsTest::symbols).toList(), criteria, rules, texts);
    }
    assertTrue(spansOfCutEntries > 5000 && ruledOut > 5000, spansOfCutEntries + ", " + ruledOut);
  }

  @Test
  void aMatchIsFoundAtEveryDistanceFromTheEdgeOfAWordOfBits() {
    SeedTable table = table(List.of(symbols("ada templeton")), Criteria.withinEdits(1), List.of());
    for (int before = 0; before < 130; before++) {
      assertEquals(
          Set.of(0),
          places(table, symbols("x".repeat(before) + "ada tempreton"), Edges.ANY).keySet());
    }
  }

  private void check(
      List<int[]> entries, Criteria criteria, List<EditRule> rules, List<int[]> texts) {
    SeedTable table = table(entries, criteria, rules);
    Symbols symbols = new Symbols(Budget.unlimited());
    List<SpanSearch> searches =
        entries.stream()
            .map(
                entry ->
                    Metrics.of(entry, criteria, new CostTable(rules))
                        .newSearch(Kernels.best(), Budget.unlimited()))
            .toList();
    for (int[] text : texts) {
      symbols.set(text);
      for (Edges edges : List.of(Edges.ANY, WORDS_OF_THREE)) {
        Map<Integer, List<Integer>> places = places(table, text, edges);
        for (int entry = 0; entry < entries.size(); entry++) {
          if (Arrays.binarySearch(table.loose(), entry) < 0) {
            List<Integer> own = places.getOrDefault(entry, List.of());
            ruledOut += own.isEmpty() ? 1 : 0;
            for (Found span : spans(searches.get(entry), symbols, edges)) {
              spansOfCutEntries++;
              int[] query = entries.get(entry);
              assertTrue(
                  own.stream().anyMatch(place -> place >= span.start() && place < span.end()),
                  () ->
                      new String(query, 0, query.length)
                          + " in "
                          + new String(text, 0, text.length)
                          + ": "
                          + criteria
                          + span
                          + own);
            }
          }
        }
      }
    }
  }

  /** Tries every pair of ends. */
  private static List<Found> spans(SpanSearch search, Symbols text, Edges edges) {
    List<Found> spans = new ArrayList<>();
    boolean any = search.best(text, 0, text.length(), edges, null, null) != null;
    for (int start = 0; any && start < text.length(); start++) {
      for (int end = start + 1; end <= text.length(); end++) {
        Optional.ofNullable(
                search.best(
                    text, start, end, edges.and(Edges.overlapping(end - 1, start + 1)), null, null))
            .ifPresent(spans::add);
      }
    }
    return spans;
  }

  private static SeedTable table(List<int[]> entries, Criteria criteria, List<EditRule> rules) {
    return new SeedTable(
        entries.size() + 1,
        entry -> entry < entries.size() ? entries.get(entry) : FILLER,
        criteria,
        rules,
        Budget.unlimited());
  }

  private static Map<Integer, List<Integer>> places(SeedTable table, int[] text, Edges edges) {
    Symbols symbols = new Symbols(Budget.unlimited());
    symbols.set(text);
    Map<Integer, List<Integer>> places = new HashMap<>();
    table
        .newScan(Budget.unlimited())
        .run(
            symbols,
            edges,
            (entry, symbol) ->
                places.computeIfAbsent(entry, unused -> new ArrayList<>()).add(symbol));
    return places;
  }

  /** By a rule, a swap, or a plain edit. */
  private static String damage(
      Random random, String text, String letters, List<List<String>> members) {
    int count = text.codePointCount(0, text.length());
    int at = random.nextInt(count + 1);
    IntFunction<Integer> offset = more -> text.offsetByCodePoints(0, Math.min(count, at + more));
    String before = text.substring(0, offset.apply(0));
    if (!members.isEmpty() && random.nextBoolean()) {
      List<String> pair = members.get(random.nextInt(members.size()));
      int side = random.nextInt(2);
      return before
          + text.substring(before.length())
              .replaceFirst(Pattern.quote(pair.get(side)), pair.get(1 - side));
    }
    return random.nextInt(3) == 0
        ? before
            + new StringBuilder(text.substring(before.length(), offset.apply(2))).reverse()
            + text.substring(offset.apply(2))
        : before
            + text(random, letters, random.nextInt(2))
            + text.substring(offset.apply(random.nextInt(2)));
  }

  private static String text(Random random, String letters, int length) {
    int[] pool = symbols(letters);
    return new String(random.ints(length, 0, pool.length).map(k -> pool[k]).toArray(), 0, length);
  }

  /** All of a and b. */
  private static List<int[]> words(int shortest, int longest) {
    return IntStream.range(1 << shortest, 2 << longest)
        .mapToObj(
            bits ->
                Integer.toBinaryString(bits)
                    .substring(1)
                    .chars()
                    .map(bit -> bit - '0' + 'a')
                    .toArray())
        .toList();
  }

  private static EditRule rule(int cost, String member, String other) {
    return new EditRule(List.of(symbols(member), symbols(other)), cost);
  }

  private static int[] symbols(String text) {
    return text.codePoints().toArray();
  }
}
