package dev.fuzzysubstring.benchmarks.archive;

import static dev.fuzzysubstring.tools.node.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.NameLists;
import dev.fuzzysubstring.benchmarks.Requests;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** How often {@code metric: name} is right, on real lists as they come. */
final class NamesByWord {
  private static final String OCR = "metric: 'name', costs: 'ocr'";
  private static final String SPELLING = "metric: 'name', costs: 'spelling', transpositions: true";
  private static final String DRAWN = ", num_candidates: 1000";
  private static final Pattern SEVERAL_WORDS = Pattern.compile("(?U)\\w\\W+\\w");
  private static final int ALIASES = 500;

  /** The complete query takes seconds for each. */
  private static final int SENATORS = 40;

  private final Archive archive;
  private final Http http;
  private final NameLists lists;

  private NamesByWord(Archive archive, NameLists lists) {
    this.archive = archive;
    this.lists = lists;
    http = archive.http();
  }

  static void run(Archive archive, Haystack haystack, NameLists lists) throws IOException {
    ArchiveBenchmark.loadPieces(archive, haystack);
    NamesByWord names = new NamesByWord(archive, lists);
    names.labelled();
    names.aliases();
    names.flagged();
    names.damaged(haystack);
    names.drawn();
  }

  private void labelled() throws IOException {
    Table table = new Table("Labels", "Matcher", "Precision", "Recall", "F1");
    List<JsonNode> mentions = lists.read("mentions");
    List<JsonNode> pairs = lists.read("pairs");
    score(table, "Mentions", "Ours", mentions, "fits", matcher("mentions", mentions, "name", OCR));
    score(table, "Pairs", "Ours", pairs, "same", matcher("pairs", pairs, "query", SPELLING));
    score(
        table, "Pairs", "logic-v2", pairs, "same", k -> pairs.get(k).path("logic_v2").asBoolean());
  }

  /** Whether the name of each line matches that line's own text. */
  private IntPredicate matcher(String index, List<JsonNode> lines, String key, String parameters) {
    load(index, lines, "text");
    return line -> {
      JsonNode ours = ours(parameters).apply(lines.get(line).path(key).asText()).get("query");
      return !http.search(
              index, json("{query: {bool: {must: %s, filter: {ids: {values: [%s]}}}}}", ours, line))
          .at("/hits/hits")
          .isEmpty();
    };
  }

  private static void score(
      Table table,
      String set,
      String name,
      List<JsonNode> lines,
      String label,
      IntPredicate matcher) {
    int[] found = IntStream.range(0, lines.size()).filter(matcher).toArray();
    double right = IntStream.of(found).filter(k -> lines.get(k).path(label).asBoolean()).count();
    long wanted = lines.stream().filter(line -> line.path(label).asBoolean()).count();
    table.row(set, name, right / found.length, right / wanted, 2 * right / (found.length + wanted));
  }

  private void aliases() throws IOException {
    List<JsonNode> records = lists.read("sanctions");
    load("sanctions", records, "name");
    List<Dataset.Query> aliases =
        Dataset.sample(
            IntStream.range(0, records.size())
                .filter(id -> records.get(id).path("kind").asText().equals("individual"))
                .boxed()
                .flatMap(
                    id ->
                        Json.elements(records.get(id).path("aliases")).stream()
                            .map(alias -> new Dataset.Query(alias.asText(), id, 0, 0)))
                .toList(),
            ALIASES);
    Map<String, Function<String, ObjectNode>> searches = new LinkedHashMap<>();
    searches.put("`fuzziness: AUTO`", Requests::fuzzy);
    searches.put("Ours, at 0.5", ours(SPELLING + ", min_similarity: 0.5"));
    printRanks("A person's alias", "sanctions", aliases, searches, 1);
  }

  private void flagged() throws IOException {
    Table table = new Table("Sanctions list", "Entries", "Pieces flagged, %");
    for (boolean several : List.of(true, false)) {
      List<String> entries =
          lists.sanctions().stream()
              .filter(name -> SEVERAL_WORDS.matcher(name).find() == several)
              .toList();
      JsonNode flagged =
          http.search(
              ArchiveBenchmark.PIECES,
              json(
                  "{size: 0, track_total_hits: true, query: {terms: {shelf: [0, 1, 2, 3, 4]}},"
                      + " aggs: {flagged: {filter: {fuzzy_substring: {field: %s, queries: %s, "
                      + OCR
                      + "}}}}}",
                  Archive.FIELD,
                  entries));
      table.row(
          several ? "Several words" : "One word",
          entries.size(),
          100
              * flagged.findValue("doc_count").asDouble()
              / flagged.at("/hits/total/value").asDouble());
    }
  }

  private void damaged(Haystack haystack) throws IOException {
    Map<String, Function<String, ObjectNode>> searches = new LinkedHashMap<>();
    searches.put("`whole_words`, `costs: ocr`", ours("whole_words: true, costs: 'ocr'" + DRAWN));
    searches.put("`metric: name`, at 0.7", ours(OCR + ", min_similarity: 0.7" + DRAWN));
    printRanks(
        "A damaged name of two words",
        ArchiveBenchmark.PIECES,
        NameSearches.rare(http, haystack).stream()
            .filter(name -> name.text().contains(" "))
            .toList(),
        searches,
        10);
  }

  private void drawn() throws IOException {
    List<String> senators = Dataset.sample(lists.senators(), SENATORS);
    Answers complete =
        Answers.of(
            http,
            ArchiveBenchmark.PIECES,
            senators,
            ours(OCR).andThen(request -> request.put("size", 1).put("track_total_hits", false)));
    Map<String, Function<String, ObjectNode>> searches = new LinkedHashMap<>();
    searches.put("`fuzziness: AUTO`", Requests::fuzzy);
    searches.put("1,000 candidates", ours(OCR + DRAWN));
    Table table = new Table("A senator's name", "Best found, %", "Median ms");
    Answers.inTurns(http, ArchiveBenchmark.PIECES, senators, searches)
        .forEach(
            (name, answers) ->
                table.row(
                    name,
                    name.contains("AUTO") ? Double.NaN : answers.bestFound(complete),
                    answers.medianMillis()));
    table.row("The complete query, for its first hit", 100, complete.medianMillis());
  }

  /**
   * How often the labelled document is among the first so many hits. A tie counts as its chance.
   */
  private void printRanks(
      String title,
      String index,
      List<Dataset.Query> queries,
      Map<String, Function<String, ObjectNode>> searches,
      int top) {
    Table table = new Table(title, "Queries", "In the top " + top + ", %");
    List<String> texts = queries.stream().map(Dataset.Query::text).toList();
    for (String name : searches.keySet()) {
      Answers answers =
          Answers.of(
              http,
              index,
              texts,
              Objects.requireNonNull(searches.get(name))
                  .andThen(request -> request.put("size", 20 * top).put("_source", false)));
      table.row(
          name,
          texts.size(),
          100
              * IntStream.range(0, texts.size())
                  .mapToDouble(
                      k -> Answers.chance(answers.hits().get(k), queries.get(k).document(), top))
                  .average()
                  .orElseThrow());
    }
  }

  private void load(String index, List<JsonNode> lines, String key) {
    archive.load(
        index,
        1,
        Archive.advised(true),
        () -> Document.numbered(lines.stream().map(line -> line.path(key).asText())));
  }

  private static Function<String, ObjectNode> ours(String parameters) {
    return ArchiveBenchmark.ours("{" + parameters + "}");
  }
}
