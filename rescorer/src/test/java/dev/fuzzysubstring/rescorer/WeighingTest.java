package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.Tally;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.pattern.CommonWords;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Dictionary;
import dev.fuzzysubstring.rescorer.pattern.PatternList;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import dev.fuzzysubstring.rescorer.pattern.Spec;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.markup.Reading;
import dev.fuzzysubstring.rescorer.text.offsets.OffsetMap;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is charged for a structure is at least what it holds on the heap, and not far more. */
@Isolated
class WeighingTest {
  private static final Map<String, String> SCRIPTS =
      new TreeMap<>(
          Map.of(
              "Latin", "abcdefghiklmnoprstuwyAEMS",
              "Cyrillic", "абвгдежзиклмнопрстуфхчшАБ",
              "Han",
                  IntStream.range(0x4E00, 0x5A00)
                      .mapToObj(Character::toString)
                      .collect(Collectors.joining())));

  private static final EditCosts MANY_RULES =
      IntStream.range(0, 1000)
          .mapToObj(
              k ->
                  EditCosts.among(
                      List.of(
                          Character.toString(0x4E00 + k), "a" + Character.toString(0x430 + k % 30)),
                      0.5))
          .reduce(EditCosts.ocr(), EditCosts::and);

  /** A matcher's small buffers for folding are not charged. */
  private static final int SCRATCH = 40_000;

  private final Random random = new Random(3);
  private final List<String> faults = new ArrayList<>();
  private String script = "";

  /** A way to search, for a query or for a list. */
  private record Kind(String name, Criteria criteria, UnaryOperator<FuzzyPattern> options) {}

  @AfterEach
  void nothingWasMischarged() {
    assertEquals("", String.join("\n", faults));
  }

  static Set<String> scripts() {
    return SCRIPTS.keySet();
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void clausesAndTheirSearches(String name) {
    script = name;
    List<Kind> kinds = new ArrayList<>(kindsOfLists());
    kinds.add(new Kind("shared", Criteria.lcs().withMinShared(8), plain -> plain));
    kinds.add(new Kind("joined", Criteria.lcs().withMinShared(8).withMinPiece(4), plain -> plain));
    for (int length : new int[] {12, 2000}) {
      int copies = length == 12 ? 200 : 8;
      for (Kind kind : kinds) {
        List<String> queries =
            texts(copies, kind.criteria.isName() ? Math.min(length, 220) : length);
        Spec spec =
            kind.options
                .apply(FuzzyPattern.ofChars("long enough", Ignore.defaults(), kind.criteria))
                .compiled()
                .spec();
        CostTable costs = spec.costTable();
        weighClauses(
            kind.name + " of " + length,
            queries,
            query ->
                new CompiledPattern(
                    new Spec(
                        query,
                        spec.unit(),
                        spec.criteria(),
                        spec.wholeWords(),
                        spec.costs(),
                        spec.exclude()),
                    costs));
      }
      weighClauses(
          "near of " + length,
          texts(copies, length),
          query ->
              FuzzyPattern.anyOf(
                      List.of(query, query.substring(1)), Ignore.defaults(), Criteria.lcs())
                  .withNear(9)
                  .compiled());
      Analyzer analyzer = new StandardAnalyzer();
      weighClauses(
          "tokens of " + length,
          texts(copies, length),
          query -> FuzzyPattern.ofTokens(query, analyzer, "body", Criteria.lcs()).compiled());
    }
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void lists(String name) {
    script = name;
    for (Kind kind : kindsOfLists()) {
      weigh(
          "list, " + kind.name,
          1,
          (held, charged) -> {
            Sought list =
                kind.options
                    .apply(FuzzyPattern.anyOf(texts(5000, 13), Ignore.defaults(), kind.criteria))
                    .compiled();
            assertNotNull(list.seeds(Guard.NONE));
            if (kind.criteria.isName()) {
              // A list of names remembers the words that it has met.
              DocumentMatcher.once(Guard.NONE)
                  .find(
                      list, List.of(new BytesRef(text(1_500_000))), 1, false, (spans, entry) -> {});
            }
            held.add(list);
            charged.addAndGet(list.ramBytesUsed());
          });
    }
    weigh(
        "list with names and excludes",
        1,
        (held, charged) -> {
          Spec spec =
              new Spec(
                  "",
                  new CharUnit(Set.of()),
                  Criteria.withinEdits(1),
                  true,
                  List.of(),
                  texts(900, 13));
          List<PatternList.Entry> entries =
              texts(5000, 13).stream()
                  .map(query -> new PatternList.Entry(query, text(30), texts(3, 13)))
                  .toList();
          held.add(new PatternList(spec, entries, bytes -> {}));
          charged.addAndGet(((Sought) held.get(0)).ramBytesUsed());
        });
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void aHundredThousandEntriesUnderOcrTakeLessThanAHundredMegabytes(String name) {
    script = name;
    for (Criteria criteria :
        List.of(Criteria.levenshtein().withMinSimilarity(0.85), Criteria.name())) {
      long before = liveBytes();
      // As many characters as a request may have by default.
      Sought list =
          FuzzyPattern.anyOf(texts(100_000, 20), Ignore.defaults(), criteria)
              .withCosts(EditCosts.ocr())
              .compiled();
      assertNotNull(list.seeds(Guard.NONE));
      long weight = liveBytes() - before;
      assertTrue(
          weight < 100_000_000 && weight <= list.ramBytesUsed(),
          weight + " for " + list.ramBytesUsed());
    }
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void spans(String name) {
    script = name;
    String query = text(40);
    List<BytesRef> page = List.of(new BytesRef((query + " " + text(300) + " ").repeat(300)));
    List<BytesRef> gapped =
        List.of(
            new BytesRef(
                (query.substring(0, 20) + "1".repeat(60) + query.substring(20) + "2".repeat(300))
                    .repeat(300)));
    for (Criteria criteria :
        List.of(
            Criteria.lcs(),
            Criteria.levenshtein(),
            Criteria.name(),
            Criteria.lcs().withMinShared(30),
            Criteria.lcs().withMinShared(30).withMinPiece(15))) {
      FuzzyPattern pattern = FuzzyPattern.ofChars(query, Ignore.defaults(), criteria);
      weigh(
          "spans, " + criteria,
          1,
          (held, charged) -> {
            held.addAll(
                Matchers.spans(pattern, criteria.minPiece() > 0 ? gapped : page, 300, true));
            assertEquals(300, held.size());
            held.forEach(span -> charged.addAndGet(((Occurrence) span).bytes()));
          });
    }
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void scansAndTheirBoxes(String name) {
    script = name;
    String query = text(40);
    String line = "<TextLine><Coords points='1,2 3,4'/>%s<Unicode>%s</Unicode></TextLine>";
    String word = "<Word><Coords points='%s,2 3,4'/><Unicode>%s</Unicode></Word>";
    BytesRef page =
        new BytesRef(
            Stream.of((query + " ").repeat(300).split(" ", -1))
                .map(text -> line.formatted(word.formatted(random.nextInt(9999), text), text))
                .collect(Collectors.joining()));
    FuzzyPattern pattern =
        FuzzyPattern.ofChars(query, Set.of(Ignore.MARKUP, Ignore.EXTRA_SPACES), Criteria.lcs());
    weigh(
        "spans with boxes",
        1,
        (held, charged) -> {
          held.addAll(Matchers.spans(pattern, List.of(page), 300, true));
          assertEquals(6, ((Occurrence) held.get(0)).plain().position().boxes().size());
          held.forEach(span -> charged.addAndGet(((Occurrence) span).bytes()));
        });
    weigh(
        "a scan that has been read",
        1,
        (held, charged) -> {
          Budget budget = Budget.unlimited();
          Reading reading = new Reading(page, true, new OffsetMap(Budget.unlimited()), budget);
          reading.positionOf(List.of(new Range(0, reading.text().length())));
          held.add(reading);
          charged.addAndGet(budget.held());
        });
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void dictionaries(String name) throws IOException {
    script = name;
    Analyzer analyzer = new StandardAnalyzer();
    try (IndexWriter writer =
        new IndexWriter(
            new ByteBuffersDirectory(),
            new IndexWriterConfig(analyzer).setMergePolicy(NoMergePolicy.INSTANCE))) {
      for (int segment = 0; segment < 20; segment++) {
        writer.addDocument(List.of(new TextField("body", text(20_000), Field.Store.NO)));
        writer.flush();
      }
      IndexReader reader = DirectoryReader.open(writer);
      // More words than these would make it forget some, and keep what it has been charged.
      for (int words : new int[] {1, 7000}) {
        weigh(
            "dictionary of " + words,
            words == 1 ? 10 : 1,
            (held, charged) -> {
              Dictionary dictionary =
                  new Dictionary("body", analyzer, () -> reader, charged::addAndGet);
              CompiledPattern pattern =
                  FuzzyPattern.of("name")
                      .withWholeWords()
                      .compiled()
                      .pattern(0)
                      .penalising(new CommonWords(1, dictionary));
              texts(words, 13).forEach(pattern::penaltyOf);
              held.add(dictionary);
            });
      }
    }
  }

  @Test
  void tablesOfCosts() {
    for (EditCosts costs : List.of(EditCosts.ocr(), MANY_RULES)) {
      Spec spec =
          new Spec(
              "a",
              new CharUnit(Ignore.defaults()),
              Criteria.levenshtein(),
              false,
              costs.rules,
              List.of());
      weigh(
          costs.rules.size() + " rules",
          10,
          (held, charged) -> {
            CostTable table = spec.costTable();
            held.add(table);
            charged.addAndGet(table.bytes());
          });
    }
  }

  private List<Kind> kindsOfLists() {
    Criteria tight = Criteria.levenshtein().withMinSimilarity(0.85);
    List<String> exclude = texts(100, 13);
    return List.of(
        new Kind("lcs", Criteria.lcs(), plain -> plain),
        new Kind("one edit", Criteria.withinEdits(1), plain -> plain),
        new Kind("transpositions", tight.withTranspositions(), plain -> plain),
        new Kind("ocr", tight, plain -> plain.withCosts(EditCosts.ocr()).withWholeWords()),
        new Kind("many rules", tight.withTranspositions(), plain -> plain.withCosts(MANY_RULES)),
        new Kind("name", Criteria.name(), plain -> plain.withCosts(EditCosts.ocr())),
        new Kind("exclude", tight, plain -> plain.withWholeWords().withExclude(exclude)));
  }

  /** Weighs patterns that have been used, and then what a thread keeps for them. */
  private void weighClauses(String what, List<String> queries, Function<String, Sought> compiler) {
    List<BytesRef> page = List.of(new BytesRef(text(1500) + " " + queries.get(0)));
    List<Sought> patterns = new ArrayList<>();
    ObjIntConsumer<DocumentMatcher> search =
        (matcher, k) -> {
          Sought pattern = patterns.get(k);
          matcher.similarity(pattern, page, pattern.loose(Guard.NONE), 0);
          matcher.similarity(
              pattern, List.of(new BytesRef(queries.get(k))), pattern.loose(Guard.NONE), 0);
        };
    queries.forEach(query -> patterns.add(compiler.apply(query)));
    weigh(
        "search, " + what,
        1,
        (held, charged) -> {
          DocumentMatcher matcher =
              new DocumentMatcher(new Host(Guard.NONE, Tally.UNREAD, charged::addAndGet, () -> {}));
          IntStream.range(0, queries.size()).forEach(k -> search.accept(matcher, k));
          held.add(matcher);
        });
    weigh(
        "clause, " + what,
        1,
        (held, charged) -> {
          patterns.forEach(pattern -> charged.addAndGet(pattern.ramBytesUsed()));
          held.addAll(patterns);
          patterns.clear();
        });
  }

  /** Runs a maker so many times. It notes what it holds, and what was charged for that. */
  private void weigh(String what, int times, BiConsumer<List<Object>, AtomicLong> maker) {
    List<Object> held = new ArrayList<>();
    AtomicLong charged = new AtomicLong();
    IntStream.range(0, times).forEach(unused -> maker.accept(held, charged));
    long with = liveBytes();
    held.clear();
    long weight = with - liveBytes();
    if (charged.get() < weight - SCRATCH || charged.get() > 2 * weight + SCRATCH) {
      faults.add(script + " " + what + " holds " + weight + " bytes, and is charged " + charged);
    }
  }

  /** The total of the JVM's histogram of live objects, which is exact. */
  private static long liveBytes() {
    try {
      String histogram =
          (String)
              ManagementFactory.getPlatformMBeanServer()
                  .invoke(
                      new ObjectName("com.sun.management:type=DiagnosticCommand"),
                      "gcClassHistogram",
                      new Object[] {null},
                      new String[] {String[].class.getName()});
      return Long.parseLong(histogram.substring(histogram.strip().lastIndexOf(' ')).strip());
    } catch (JMException e) {
      throw new IllegalStateException(e);
    }
  }

  private List<String> texts(int count, int length) {
    return Stream.generate(() -> text(length)).limit(count).toList();
  }

  private String text(int length) {
    String letters = SCRIPTS.get(script);
    char[] chars = new char[length];
    for (int k = 0; k < length; k++) {
      chars[k] = k % 7 == 6 ? ' ' : letters.charAt(random.nextInt(letters.length()));
    }
    return new String(chars);
  }
}
