package dev.fuzzysubstring.benchmarks.archive;

import static dev.fuzzysubstring.tools.node.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Requests;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.tools.node.Http;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code min_shared} on the newspapers: labelled phrases set inside text from the books, and
 * reprints.
 */
final class PastedPassages {
  private static final int QUERIES = 100;
  private static final int LEAST_LENGTH = 60;
  private static final int COMPLETE_QUERIES = 10;
  private static final int STORIES = 100;
  private static final String DRAWN = "{min_shared: 30, num_candidates: 100}";
  private static final String JOINED = "{min_shared: 30, min_piece: 20, num_candidates: 100}";
  private static final String REPRINTS =
      "{min_shared: 80, min_piece: 24, min_similarity: 0.6, max_matches: 20, num_candidates: 100}";
  private static final int PAGE = 25_000;
  private static final int PAGES = 20;

  private final Http http;
  private final Haystack haystack;
  private final List<Dataset.Query> phrases;
  private final String unrelated;

  private PastedPassages(Http http, Haystack haystack) {
    this.http = http;
    this.haystack = haystack;
    phrases =
        Dataset.sample(
            haystack.allQueries().stream()
                .filter(query -> query.text().length() >= LEAST_LENGTH)
                .toList(),
            QUERIES);
    try (Stream<Document> pieces = haystack.piecesOfBooks()) {
      // Runs of ten pieces, from many books.
      unrelated =
          pieces
              .filter(piece -> piece.id() % 2000 < 10)
              .map(Document::text)
              .collect(Collectors.joining(" "));
    }
  }

  static void run(Archive archive, Haystack haystack) {
    ArchiveBenchmark.loadPieces(archive, haystack);
    PastedPassages benchmark = new PastedPassages(archive.http(), haystack);
    benchmark.planted();
    benchmark.pages();
    benchmark.reprints();
  }

  private void planted() {
    List<String> usual = pasted(3000);
    answer(usual, ArchiveBenchmark.ours(DRAWN));
    answer(Dataset.sample(usual, 20), query -> Requests.match("text", query));
    Table table = new Table("Search", "Characters", "Queries", "In the top ten, %", "Median ms");
    for (int length : List.of(1000, 3000, 10_000)) {
      List<String> all = pasted(length);
      List<Integer> matching =
          IntStream.range(0, all.size())
              .filter(k -> matches(all.get(k), phrases.get(k)))
              .boxed()
              .toList();
      List<String> texts = matching.stream().map(all::get).toList();
      List<Dataset.Query> labels = matching.stream().map(phrases::get).toList();
      Answers.inTurns(
              http,
              ArchiveBenchmark.PIECES,
              texts,
              length == 3000
                  ? searches(
                      DRAWN,
                      JOINED,
                      "{min_shared: 30, min_piece: 24, min_similarity: 0.6, num_candidates: 100}")
                  : searches(DRAWN))
          .forEach(
              (name, ours) ->
                  table.row(
                      name, length, texts.size(), ours.right(labels, 10), ours.medianMillis()));
      if (length == 3000) {
        Answers words = answer(texts, query -> Requests.match("text", query));
        table.row("`match`", length, texts.size(), words.right(labels, 10), words.medianMillis());
      }
    }
    List<String> few = Dataset.sample(pasted(300), COMPLETE_QUERIES);
    for (String parameters : List.of("{}", "{min_shared: 40}")) {
      answer(few.subList(0, 2), ArchiveBenchmark.ours(parameters));
      table.row(
          "The complete query, `" + parameters + "`",
          300,
          few.size(),
          Double.NaN,
          answer(few, ArchiveBenchmark.ours(parameters)).medianMillis());
    }
  }

  /** Each query is the start of a page of the newspapers, so the index holds all of it. */
  private void pages() {
    List<String> pages;
    try (Stream<Document> all = haystack.pages()) {
      pages =
          Dataset.sample(
              all.filter(page -> page.id() % 20 == 0 && page.text().length() >= PAGE)
                  .map(Document::text)
                  .toList(),
              PAGES);
    }
    Map<String, Function<String, ObjectNode>> searches = new LinkedHashMap<>();
    searches(DRAWN, REPRINTS)
        .forEach(
            (name, search) ->
                Stream.of(PAGE / 10, PAGE)
                    .forEach(
                        length ->
                            searches.put(
                                name + ", " + length + " characters",
                                page -> search.apply(page.substring(0, length)))));
    Table table = new Table("A page as the query", "Median ms", "Slowest, ms");
    Answers.inTurns(http, ArchiveBenchmark.PIECES, pages, searches)
        .forEach(
            (name, answers) ->
                table.row(name, answers.medianMillis(), Collections.max(answers.millis())));
  }

  private static Map<String, Function<String, ObjectNode>> searches(String... parameters) {
    Map<String, Function<String, ObjectNode>> searches = new LinkedHashMap<>();
    Stream.of(parameters)
        .forEach(next -> searches.put("`" + next + "`", ArchiveBenchmark.ours(next)));
    return searches;
  }

  /** Nothing is planted here: each query is a piece that names a wire service. */
  private void reprints() {
    List<Document> stories;
    try (Stream<Document> pieces = haystack.pieces()) {
      stories =
          Dataset.sample(
              pieces.filter(piece -> piece.text().contains("Associated Press")).toList(), STORIES);
    }
    Answers answers =
        answer(
            stories.stream().map(Document::text).toList(),
            ArchiveBenchmark.ours("{min_shared: 200, num_candidates: 100}"));
    Table table =
        new Table(
            "Story",
            "Reprints in the top ten",
            "Shared",
            "Similarity",
            "In the story",
            "In the best reprint");
    int reprinted = 0;
    for (int k = 0; k < stories.size(); k++) {
      Document story = stories.get(k);
      List<JsonNode> others =
          answers.hits().get(k).stream()
              .filter(hit -> hit.path("_id").asInt() != story.id())
              .toList();
      if (!others.isEmpty() && reprinted++ < 5) {
        JsonNode span = others.get(0).at("/fields/_fuzzy_substring/0");
        table.row(
            story.id(),
            others.size(),
            span.path("shared").asDouble(),
            span.path("similarity").asDouble(),
            opening(story.text().substring(span.path("query_start_offset").asInt())),
            opening(span.path("text").asText()));
      }
    }
    System.out.println(
        "\n"
            + reprinted
            + " of "
            + stories.size()
            + " stories share 200 or more with another piece.");
  }

  private static String opening(String text) {
    return text.substring(0, 150).replaceAll("[\\s|]+", " ");
  }

  /** Each phrase, between two words at a random place of so much other text. */
  private List<String> pasted(int length) {
    Random random = new Random(length);
    return phrases.stream()
        .map(
            phrase -> {
              int room = Math.max(0, length - phrase.text().length() - 1);
              int from = random.nextInt(unrelated.length() - room);
              String around = unrelated.substring(from, from + room);
              int at = around.lastIndexOf(' ', random.nextInt(room + 1)) + 1;
              return around.substring(0, at) + phrase.text() + " " + around.substring(at);
            })
        .toList();
  }

  private boolean matches(String text, Dataset.Query phrase) {
    return http.call(
                "POST /" + ArchiveBenchmark.PIECES + "/_count",
                json(
                    "{query: {bool: {filter: [{ids: {values: [%s]}}, {fuzzy_substring: %s}]}}}",
                    "" + phrase.document(),
                    Requests.clause(Archive.FIELD, text, json("{min_shared: 30}"))))
            .path("count")
            .asInt()
        > 0;
  }

  private Answers answer(List<String> texts, Function<String, ObjectNode> search) {
    return Answers.of(http, ArchiveBenchmark.PIECES, texts, search);
  }
}
