package dev.fuzzysubstring.engine.names;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.Oracle.Scored;
import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The search for a name, and the table of a list of them, against brute force. */
class NameSearchTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1);
  private static final Comparator<Scored> BEST_FIRST =
      Comparator.<Scored>comparingInt(span -> -span.score())
          .thenComparing(Scored::start)
          .thenComparing(span -> -span.end());

  private final Random random = new Random(34);
  private int matches;
  private int pruned;

  @Test
  void agreesOnAllTinyInputs() {
    List<String> texts = Samples.all(4, 5).stream().map(NameSearchTest::tiny).toList();
    for (int[] symbols : Samples.all(4, 4)) {
      String name = tiny(symbols);
      for (double threshold : name.matches("a.*[ab]|a") ? List.of(0.0, 0.7) : List.<Double>of()) {
        Criteria criteria = Criteria.name().withMinSimilarity(threshold);
        SpanSearch search = search(name, criteria, List.of());
        texts.forEach(text -> check(search, name, text, criteria, List.of()));
      }
    }
    assertTrue(matches > 20_000 && pruned > 10_000, matches + " matches, " + pruned + " pruned");
  }

  @Test
  void agreesOnRandomNamesUnderRandomRules() {
    for (int round = 0; round < 400 * ROUNDS; round++) {
      NameSamples samples = new NameSamples(random);
      String name = samples.name();
      Criteria criteria = criteria(0, 0.5, 0.66, 0.7, 0.8, 0.85, 0.85, 0.95, 1);
      List<EditRule> rules = rules();
      SpanSearch search = search(name, criteria, rules);
      assertEquals(
          Optional.of(1f),
          Optional.ofNullable(best(search, symbols(name))).map(Found::similarity),
          name);
      for (int text = 0; text < 4; text++) {
        check(search, name, samples.text(List.of(name), 1 + text % 2), criteria, rules);
      }
    }
    assertTrue(matches > 600 && pruned > 100, matches + " matches, " + pruned + " pruned");
  }

  @Test
  void aSpanIsFoundAnywhereInALongText() {
    String name = "lodge, henry cabot";
    SpanSearch search = search(name, Criteria.name(), List.of());
    NameTable table = table(List.of(name), Criteria.name(), List.of());
    String mention = "henry c. lod-ge";
    for (int edge : List.of(2200, 4400, 6000)) {
      for (int at = edge - 20; at < edge + 3; at++) {
        Symbols text =
            symbols("xy ".repeat(2100).substring(0, at - 1) + " " + mention + " z".repeat(400));
        Found found = best(search, text);
        assertEquals(List.of(at, at + mention.length()), List.of(found.start(), found.end()));
        assertFalse(places(table, text).isEmpty());
      }
    }
  }

  @Test
  void aTableMissesNoMatchAndRulesMostEntriesOut() {
    int reported = 0;
    int absent = 0;
    for (int round = 0; round < 50 * ROUNDS; round++) {
      NameSamples samples = new NameSamples(random);
      List<String> names = Stream.generate(samples::name).limit(10).toList();
      Criteria criteria = criteria(0.66, 0.75, 0.85, 0.85, 0.85, 1);
      List<EditRule> rules = rules();
      NameTable table = table(names, criteria, rules);
      assertEquals(0, table.loose().length);
      for (int texts = 0; texts < 3; texts++) {
        String text = samples.text(names, 3);
        Set<List<Integer>> places = places(table, symbols(text));
        assertEquals(places, places(table, symbols(text)), "from the cache");
        for (int entry = 0; entry < names.size(); entry++) {
          int own = entry;
          List<Scored> spans = spans(names.get(entry), symbols(text), criteria, rules);
          for (Scored span : spans) {
            assertTrue(
                IntStream.range(span.start(), span.end())
                    .anyMatch(at -> places.contains(List.of(own, at))),
                () -> names.get(own) + " in " + text + " at " + span + " under " + criteria);
          }
          matches += spans.size();
          absent += spans.isEmpty() ? 1 : 0;
          reported +=
              spans.isEmpty() && places.stream().anyMatch(place -> place.get(0) == own) ? 1 : 0;
        }
      }
    }
    assertTrue(matches > 300 && reported < absent / 4, reported + " of " + absent + ", " + matches);
  }

  @Test
  void aListIsLooseWhereAMainWordMayBeLeftOut() {
    assertEquals(
        2,
        table(List.of("a b", "c"), Criteria.name().withMinSimilarity(0.65), List.of())
            .loose()
            .length);
  }

  /** Checkpoints come once for each million units of work, so they stand for milliseconds. */
  @Test
  void aLongNameInATextOfItsOwnWordsTakesLinearWork() {
    for (double threshold : List.of(0.0, 0.85)) {
      long[] work = new long[2];
      for (int size = 0; size < 2; size++) {
        AtomicLong checkpoints = new AtomicLong();
        Guard counter =
            new Guard() {
              @Override
              public void checkpoint() {
                checkpoints.incrementAndGet();
              }
            };
        NameMetric name =
            new NameMetric(
                ("anna ".repeat(31) + "anne").chars().toArray(),
                Criteria.name().withMinSimilarity(threshold),
                CostTable.NONE);
        Symbols text = symbols("anna ".repeat(size == 0 ? 1000 : 10_000));
        assertEquals(
            0.865f, best(name.newSearch(Kernels.scalar(), new Budget(counter)), text).similarity());
        work[size] = checkpoints.get();
      }
      assertTrue(work[1] <= 13 * work[0] && work[1] < 1500, work[0] + " and " + work[1]);
    }
  }

  private void check(
      SpanSearch search, String name, String text, Criteria criteria, List<EditRule> rules) {
    Symbols symbols = symbols(text);
    List<Scored> spans = spans(name, symbols, criteria, rules);
    String message = name + " in " + text + " under " + criteria;
    search.steps().clear();
    Found found = best(search, symbols);
    assertSame(spans.stream(), found, message);
    pruned += search.steps().contains(Step.RESOLVED) ? 0 : 1;
    if (found == null) {
      return;
    }
    matches++;
    assertEquals(
        1 - found.similarity(),
        found.factors().stream().mapToDouble(factor -> factor.value().doubleValue()).sum(),
        1e-5,
        message);
    assertNull(search.best(symbols, 0, text.length(), found, null), message);
    int from = random.nextInt(text.length());
    int to = from + 1 + random.nextInt(text.length() - from);
    assertSame(
        spans.stream().filter(span -> span.start() >= from && span.end() <= to),
        search.best(symbols, from, to, null, found),
        message + " within " + from + " to " + to);
    assertSame(
        spans.stream().filter(span -> span.start() < to && span.end() > from),
        search.best(symbols, 0, text.length(), Edges.overlapping(from, to), null, null),
        message + " touching " + from + " to " + to);
  }

  private static void assertSame(Stream<Scored> spans, Found found, String message) {
    assertEquals(
        spans
            .min(BEST_FIRST)
            .map(span -> List.of(span.start(), span.end(), span.score()))
            .orElse(null),
        found == null ? null : List.of(found.start(), found.end(), found.score()),
        message);
  }

  private Criteria criteria(double... thresholds) {
    Criteria criteria =
        Criteria.name().withMinSimilarity(thresholds[random.nextInt(thresholds.length)]);
    return random.nextInt(3) == 0 ? criteria.withTranspositions() : criteria;
  }

  /** One rule in ten has so many members that their pairs are not listed. */
  private List<EditRule> rules() {
    List<String> members =
        List.of("", "a", "b", "c", "e", "m", "rn", "ab", "cab", " ", "а", "бв", "山");
    List<EditRule> rules = new ArrayList<>();
    for (int left = random.nextInt(5); left > 0; left--) {
      List<int[]> among =
          random
              .ints(2 + random.nextInt(2), 0, members.size())
              .mapToObj(k -> members.get(k).chars().toArray())
              .collect(Collectors.toCollection(ArrayList::new));
      int cost = List.of(0, 1, 3, 4, 4, 5, 7, 15, 100).get(random.nextInt(9));
      boolean adds = among.stream().anyMatch(member -> member.length == 0);
      if (!adds && random.nextInt(10) == 0) {
        IntStream.range(0, 210).forEach(k -> among.add(new int[] {'一' + k}));
      }
      rules.add(new EditRule(among, adds ? Math.max(1, cost) : cost));
    }
    return rules;
  }

  private static List<Scored> spans(
      String name, Symbols text, Criteria criteria, List<EditRule> rules) {
    List<Scored> spans = new ArrayList<>();
    NameOracle.forEachMatch(name.chars().toArray(), text, criteria, rules, spans::add);
    return spans;
  }

  /** Long runs of a name's words are tried by their letters alone, which many words share. */
  @Test
  void aListDoesNotSuspectWordsThatOnlyShareTheLettersOfARun() {
    NameTable table = table(List.of("new ahmady ltd kandahar"), Criteria.name(), List.of());
    assertEquals(Set.of(), places(table, symbols("new ltd handa kar")));
    assertTrue(places(table, symbols("new ahmady ltdkandahar")).contains(List.of(0, 0)));
  }

  private static NameTable table(List<String> names, Criteria criteria, List<EditRule> rules) {
    return new NameTable(
        names.size(),
        k -> names.get(k).chars().toArray(),
        criteria,
        new CostTable(rules),
        Budget.unlimited());
  }

  private static Set<List<Integer>> places(NameTable table, Symbols text) {
    Set<List<Integer>> places = new HashSet<>();
    table
        .newScan(Budget.unlimited())
        .run(text, Edges.ANY, (entry, at) -> places.add(List.of(entry, at)));
    return places;
  }

  private static SpanSearch search(String name, Criteria criteria, List<EditRule> rules) {
    return new NameMetric(name.chars().toArray(), criteria, new CostTable(rules))
        .newSearch(Kernels.scalar(), Budget.unlimited());
  }

  private static Found best(SpanSearch search, Symbols text) {
    return search.best(text, 0, text.length(), null, null);
  }

  private static Symbols symbols(String text) {
    Symbols symbols = new Symbols(Budget.unlimited());
    symbols.set(text.chars().toArray());
    return symbols;
  }

  private static String tiny(int[] symbols) {
    return IntStream.of(symbols)
        .mapToObj(k -> "ab ,".substring(k, k + 1))
        .collect(Collectors.joining());
  }
}
