package dev.fuzzysubstring.benchmarks.archive;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.NameLists;
import dev.fuzzysubstring.benchmarks.Requests;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What {@code num_candidates} finds and costs, beside the complete query and the other ways to
 * search.
 */
public final class ArchiveBenchmark {
  public static final String PIECES = "pieces-5";

  private static final List<String> PARTS =
      List.of(
          "load",
          "curve",
          "hard",
          "names",
          "words",
          "spellings",
          "near",
          "scans",
          "pasted",
          "hyphens",
          "mappings",
          "growth",
          "merged",
          "pages",
          "books",
          "both",
          "grams");
  private static final String HYPHENS = "ignore: ['defaults', 'hyphens']";
  private static final int CANDIDATES = 1000;
  private static final int WARM_UP_PASSES = 2;

  private final Archive archive;
  private final Haystack haystack;
  private final List<String> queries;
  private final List<Object[]> indices = new ArrayList<>();

  private ArchiveBenchmark(Archive archive, Haystack haystack) {
    this.archive = archive;
    this.haystack = haystack;
    this.queries = haystack.queryTexts();
  }

  /** Takes the data's folder, the indices' folder, and optionally some of the parts. */
  public static void run(List<String> arguments) throws IOException {
    Path data = Path.of(arguments.get(0));
    List<String> parts = arguments.size() > 2 ? arguments.subList(2, arguments.size()) : PARTS;
    if (!PARTS.containsAll(parts)) {
      throw new IOException("The parts are " + PARTS + ", got " + parts);
    }
    Haystack haystack = new Haystack(data);
    try (Archive archive = new Archive(Path.of(arguments.get(1)))) {
      ArchiveBenchmark benchmark = new ArchiveBenchmark(archive, haystack);
      for (String part : parts) {
        switch (part) {
          case "curve" -> benchmark.curve();
          case "hard" -> benchmark.hardCases();
          case "names" -> NameSearches.run(archive, haystack);
          case "words" -> NamesByWord.run(archive, haystack, new NameLists(data));
          case "spellings" -> ResultLists.run(archive, haystack);
          case "near" -> NearNames.run(archive, haystack);
          case "scans" -> Scans.run(archive, data);
          case "pasted" -> PastedPassages.run(archive, haystack);
          case "hyphens" -> benchmark.hyphens();
          case "mappings" -> benchmark.mappings();
          case "growth" -> benchmark.growth();
          case "merged" -> benchmark.measure("merged", benchmark.loadMerged());
          case "pages" -> benchmark.measure("pages", benchmark.loadPages());
          case "books" -> benchmark.measure("books", benchmark.loadBooks());
          case "both" -> benchmark.both();
          case "load" -> benchmark.loadAll();
          default -> GramSizes.run(archive, data);
        }
      }
      benchmark.printIndices();
    }
  }

  public static JsonNode loadPieces(Archive archive, Haystack haystack) {
    return archive.load(PIECES, 1, Archive.advised(true), haystack::pieces);
  }

  /** Recall against latency, and the other ways to search. */
  private void curve() {
    JsonNode facts = loadPieces(archive, haystack);
    Answers complete = once(PIECES, queries, ours("{}"));
    Table table =
        new Table("Search", "Right first, %", "Best found, %", "Of the top 10, %", "Median ms");
    Map<String, Function<String, ObjectNode>> searches = new LinkedHashMap<>();
    JsonNode bySimilarity = json("{tie_breaker: 0}");
    searches.put("`match`", query -> Requests.match("text", query));
    searches.put("`fuzziness: AUTO`", Requests::fuzzy);
    searches.put(
        "`match` on words, rescore 100",
        query -> Requests.rescored("text", query, 100, bySimilarity));
    for (int window : List.of(100, 1000)) {
      searches.put(
          "`match` on grams, rescore " + Table.format(window),
          query -> Requests.rescored(Archive.FIELD, query, window, bySimilarity));
    }
    for (int count : List.of(10, 100, CANDIDATES, 10_000)) {
      searches.put("`num_candidates: " + count + "`", ours("{num_candidates: " + count + "}"));
    }
    Answers.inTurns(archive.http(), PIECES, queries, searches)
        .forEach(
            (name, answers) -> {
              boolean similarities =
                  Objects.requireNonNull(searches.get(name)).apply("").findValue("fuzzy_substring")
                      != null;
              table.row(
                  name,
                  answers.right(haystack.queries(), 1),
                  similarities ? answers.bestFound(complete) : Double.NaN,
                  similarities ? answers.topTenFound(complete) : Double.NaN,
                  answers.medianMillis());
            });
    table.row(
        "The complete query",
        complete.right(haystack.queries(), 1),
        100,
        100,
        complete.medianMillis());
    addIndex(PIECES, facts, complete, warm(PIECES, queries, candidates("")));
  }

  private void hardCases() {
    loadPieces(archive, haystack);
    Table table = new Table("Case", "Queries", "Best found, %", "Of the top 10, %", "Median ms");
    // Each query gets the shelf of its labelled document, so that there is something to find.
    Map<String, JsonNode> shelves = new HashMap<>();
    haystack
        .queries()
        .forEach(
            query ->
                shelves.put(
                    query.text(), json("{term: {shelf: %s}}", query.document() % Archive.SHELVES)));
    compare(
        table,
        "A `filter` that leaves a hundredth",
        queries,
        query ->
            object(
                "{query: {bool: {must: %s, filter: %s}}}",
                ours("{}").apply(query).get("query"), Objects.requireNonNull(shelves.get(query))),
        query -> candidates(", filter: " + shelves.get(query)).apply(query));
    compare(
        table,
        "One word, with an error in its middle",
        haystack.misspeltWords(),
        ours("{}"),
        candidates(""));
    List<String> others =
        Dataset.sample(
            haystack.allQueries().stream()
                .filter(query -> !haystack.queries().contains(query))
                .map(Dataset.Query::text)
                .toList(),
            queries.size());
    compare(table, "Other phrases of the same sets", others, ours("{}"), candidates(""));
    List<String> some = Dataset.sample(queries, 50);
    compare(
        table,
        "`min_similarity: 0`",
        some,
        ours("{min_similarity: 0}"),
        candidates(", min_similarity: 0"));
  }

  private void compare(
      Table table,
      String name,
      List<String> texts,
      Function<String, ObjectNode> whole,
      Function<String, ObjectNode> part) {
    // Only the top ten are wanted of it, which is quicker for words that much of the text matches.
    Answers complete =
        once(PIECES, texts, whole.andThen(request -> request.put("track_total_hits", false)));
    Answers answers = warm(PIECES, texts, part);
    table.row(
        name,
        texts.size(),
        answers.bestFound(complete),
        answers.topTenFound(complete),
        answers.medianMillis());
  }

  /** The field alone, on a tenth of the pieces. Merges are waited for, so each has the machine. */
  private void mappings() {
    int pieces = loadPieces(archive, haystack).path("documents").asInt();
    measure("tenth", loadTenth());
    measure(
        "tenth-6",
        archive.load(
            "tenth-6", 1, Archive.mapping(false, 6, "passages"), () -> haystack.tenthOf(pieces)));
  }

  /** The complete query without that option and with it, in turns. */
  private void hyphens() {
    loadPieces(archive, haystack);
    List<String> some = Dataset.sample(queries, 20);
    Table table = new Table("Default `ignore`, ms", "With `hyphens`, ms");
    for (int pass = 0; pass < 4; pass++) {
      table.row(
          once(PIECES, some, ours("{}")).medianMillis(),
          once(PIECES, some, ours("{" + HYPHENS + "}")).medianMillis());
    }
  }

  private void growth() {
    measure("tenth", loadTenth());
    System.out.println(
        "\nTen times the documents, in latency: "
            + Table.format(
                warm(PIECES, queries, candidates("")).medianMillis()
                    / warm("tenth", queries, candidates("")).medianMillis()));
  }

  /** Both haystacks in pieces, as two indices of four shards in all. */
  private void both() {
    List<JsonNode> parts = List.of(loadPieces(archive, haystack), loadPiecesOfBooks());
    ObjectNode facts = object("{}");
    Stream.of("documents", "text_bytes", "seconds")
        .forEach(
            key ->
                facts.put(
                    key, parts.stream().mapToDouble(part -> part.path(key).asDouble()).sum()));
    measure(PIECES + ",pieces-of-books", facts);
  }

  private void loadAll() {
    loadTenth();
    loadPages();
    loadBooks();
    loadPiecesOfBooks();
    loadMerged();
  }

  private JsonNode loadMerged() {
    JsonNode facts = loadPieces(archive, haystack);
    archive.copyMerged(PIECES, "merged");
    return facts;
  }

  private JsonNode loadTenth() {
    int pieces = loadPieces(archive, haystack).path("documents").asInt();
    return load("tenth", 1, () -> haystack.tenthOf(pieces));
  }

  private JsonNode loadPages() {
    return load("pages", 1, haystack::pages);
  }

  private JsonNode loadBooks() {
    return load("books", 1, haystack::books);
  }

  private JsonNode loadPiecesOfBooks() {
    return load("pieces-of-books", 3, haystack::piecesOfBooks);
  }

  private JsonNode load(String index, int shards, Supplier<Stream<Document>> texts) {
    return archive.load(index, shards, Archive.advised(false), texts);
  }

  private void measure(String index, JsonNode facts) {
    // Ten whole books would take longer to send than to find.
    UnaryOperator<ObjectNode> lean =
        request -> index.equals("books") ? request.put("_source", false) : request;
    addIndex(
        index,
        facts,
        once(index, queries, ours("{}").andThen(lean)),
        warm(index, queries, candidates("").andThen(lean)));
  }

  private void addIndex(String index, JsonNode facts, Answers complete, Answers answers) {
    double megabytes = facts.path("text_bytes").asDouble() / 1e6;
    indices.add(
        new Object[] {
          index,
          facts.path("documents").asInt(),
          megabytes,
          archive.segments(index),
          answers.bestFound(complete),
          answers.topTenFound(complete),
          answers.medianMillis(),
          complete.medianMillis(),
          archive.fieldBytes(index) / 1e6 / megabytes,
          megabytes / facts.path("seconds").asDouble()
        });
  }

  private void printIndices() {
    if (!indices.isEmpty()) {
      indices.forEach(
          new Table(
                  "Index",
                  "Documents",
                  "Text, MB",
                  "Segments",
                  "Best found, %",
                  "Of the top 10, %",
                  "Median ms",
                  "Complete query, ms",
                  "Field on disk, times the text",
                  "Indexing, MB/s")
              ::row);
    }
  }

  private Answers once(String index, List<String> texts, Function<String, ObjectNode> search) {
    return Answers.of(archive.http(), index, texts, search);
  }

  private Answers warm(String index, List<String> texts, Function<String, ObjectNode> search) {
    IntStream.range(0, WARM_UP_PASSES).forEach(pass -> once(index, texts, search));
    return once(index, texts, search);
  }

  private static Function<String, ObjectNode> candidates(String more) {
    return ours("{num_candidates: " + CANDIDATES + more + "}");
  }

  static Function<String, ObjectNode> ours(String parameters) {
    return query -> Requests.query(Archive.FIELD, query, Json.parse(parameters));
  }
}
