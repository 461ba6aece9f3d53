package dev.fuzzysubstring.benchmarks.relevance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Corpus;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Dataset.Query;
import dev.fuzzysubstring.benchmarks.Requests;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.Json;
import dev.fuzzysubstring.tools.node.LocalNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets the plugin, under given parameters, beside Elasticsearch's own queries. */
public final class RelevanceBenchmark {
  private static final String INDEX = "corpus";
  private static final int WINDOW = 100;
  private static final int TOP = 10;
  private static final int WARM_UP_QUERIES = 200;
  private static final List<String> RESCORER_ONLY =
      List.of("score_mode", "tie_breaker", "query_weight", "rescore_query_weight");

  private final Http http;
  private final Dataset set;
  private final SpanOverlap overlap;
  private final List<Object[]> rows = new ArrayList<>();

  private RelevanceBenchmark(Http http, Dataset set) {
    this.http = http;
    this.set = set;
    this.overlap = new SpanOverlap(http, INDEX, set);
  }

  /** Takes a folder, and optionally parameters and a gram size. */
  public static void run(List<String> arguments) throws IOException {
    Dataset set = Dataset.read(Path.of(arguments.get(0)));
    if (set.queries().isEmpty()) {
      throw new IOException(arguments.get(0) + " has no queries in queries.jsonl");
    }
    ObjectNode parameters = parameters(arguments.size() > 1 ? arguments.get(1) : "{}");
    String gramSize = arguments.size() > 2 ? arguments.get(2) : "3";
    if (!gramSize.matches("[0-9]{1,2}")) {
      throw new IOException("The gram size must be a small number, got " + gramSize);
    }
    try (LocalNode node = Corpus.startNode()) {
      JsonNode ignore =
          parameters.has("ignore") ? parameters.get("ignore") : Corpus.defaultIgnore();
      Corpus.load(
          node.http(),
          INDEX,
          set.documents(),
          Corpus.withGrams(Integer.parseInt(gramSize), ignore),
          "default");
      new RelevanceBenchmark(node.http(), set).compare(parameters, gramSize);
    }
  }

  private static ObjectNode parameters(String text) throws IOException {
    String problem =
        "The parameters must be a JSON object, such as '{\"min_similarity\": 0.6}', got " + text;
    try {
      if (Json.parse(text) instanceof ObjectNode parameters) {
        return parameters;
      }
    } catch (UncheckedIOException e) {
      throw new IOException(problem, e);
    }
    throw new IOException(problem);
  }

  private void compare(ObjectNode parameters, String gramSize) throws IOException {
    Http.Response trial =
        http.send(
            "POST /" + INDEX + "/_search", Requests.rescored("text", "trial", WINDOW, parameters));
    if (trial.status() != HttpURLConnection.HTTP_OK) {
      throw new IOException(
          "The parameters were refused: " + trial.json().at("/error/root_cause/0/reason").asText());
    }
    ObjectNode matching = parameters.deepCopy().without(RESCORER_ONLY);
    Map<String, Function<String, ObjectNode>> builtIn = new LinkedHashMap<>();
    builtIn.put("`match`", text -> Requests.match("text", text));
    builtIn.put("`fuzziness: AUTO`", Requests::fuzzy);
    builtIn.put("`match` + phrase, slop 3", Requests::sloppyPhrase);
    builtIn.put("fuzzy `intervals`", Requests::fuzzyIntervals);
    builtIn.put(gramSize + "-grams alone", text -> Requests.match("text.fuzzy", text));
    Map<String, Function<String, ObjectNode>> ours = new LinkedHashMap<>();
    ours.put("`match`, rescore 100", text -> Requests.rescored("text", text, WINDOW, parameters));
    ours.put(
        gramSize + "-grams, rescore 100",
        text -> Requests.rescored("text.fuzzy", text, WINDOW, parameters));
    ours.put("the query", text -> Requests.query("text.fuzzy", text, matching));

    warmUp(Stream.concat(builtIn.values().stream(), ours.values().stream()).toList());
    builtIn.forEach(
        (name, search) ->
            measure(
                name,
                search,
                query ->
                    name.endsWith("alone")
                        ? Double.NaN
                        : overlap.ofHighlight(query, search.apply(query.text()).get("query"))));
    ours.forEach((name, search) -> measure(name, search, query -> overlap.ofSpan(query, matching)));
    rows.forEach(
        new Table("Search", "Right first, %", "MRR@10", "Span overlap", "Median ms", "Refused")
            ::row);
  }

  /** All searches before any is timed, or the first would pay for compiling what they share. */
  private void warmUp(List<Function<String, ObjectNode>> searches) {
    for (int k = 0; k < WARM_UP_QUERIES; k++) {
      String text = set.queries().get(k % set.queries().size()).text();
      searches.forEach(search -> http.send("POST /" + INDEX + "/_search", search.apply(text)));
      Corpus.progress("Warming up", k + 1, WARM_UP_QUERIES);
    }
  }

  private void measure(
      String name, Function<String, ObjectNode> search, ToDoubleFunction<Query> spanOverlap) {
    List<Query> queries = set.queries();
    double[] first = new double[queries.size()];
    double[] reciprocal = new double[queries.size()];
    double[] millis = new double[queries.size()];
    int refused = 0;
    for (int k = 0; k < queries.size(); k++) {
      JsonNode request = search.apply(queries.get(k).text());
      long start = System.nanoTime();
      Http.Response response = http.send("POST /" + INDEX + "/_search", request);
      millis[k] = (System.nanoTime() - start) / 1e6;
      refused += response.status() == HttpURLConnection.HTTP_OK ? 0 : 1;
      Places places = places(request, response, queries.get(k).document());
      first[k] = places.mean(place -> place == 1 ? 1 : 0);
      reciprocal[k] = places.mean(place -> place <= TOP ? 1.0 / place : 0);
      Corpus.progress(name, k + 1, queries.size());
    }
    rows.add(
        new Object[] {
          name,
          100 * DoubleStream.of(first).average().orElseThrow(),
          DoubleStream.of(reciprocal).average().orElseThrow(),
          queries.stream()
              .filter(query -> query.start() >= 0)
              .mapToDouble(spanOverlap)
              .average()
              .orElse(Double.NaN),
          Timing.median(millis),
          refused
        });
  }

  /**
   * The places that a document shares with all of its score. A tie counts as the chance of each.
   */
  private record Places(int first, int last) {
    double mean(IntToDoubleFunction worth) {
      return IntStream.rangeClosed(first, last).mapToDouble(worth).average().orElse(0);
    }
  }

  private Places places(JsonNode request, Http.Response response, int document) {
    List<JsonNode> hits = Json.elements(response.json().at("/hits/hits"));
    // Ties at the last place may go on past it.
    if (hits.size() == TOP
        && (score(hits, document) < 0
            || score(hits, document) == hits.get(TOP - 1).path("_score").asDouble())) {
      ObjectNode longer =
          ((ObjectNode) request).deepCopy().put("size", WINDOW).put("_source", false);
      hits =
          Json.elements(http.send("POST /" + INDEX + "/_search", longer).json().at("/hits/hits"));
    }
    double own = score(hits, document);
    double[] scores = hits.stream().mapToDouble(hit -> hit.path("_score").asDouble()).toArray();
    return own < 0
        ? new Places(1, 0)
        : new Places(
            1 + (int) DoubleStream.of(scores).filter(score -> score > own).count(),
            (int) DoubleStream.of(scores).filter(score -> score >= own).count());
  }

  private static double score(List<JsonNode> hits, int document) {
    return hits.stream()
        .filter(hit -> hit.path("_id").asInt() == document)
        .mapToDouble(hit -> hit.path("_score").asDouble())
        .findFirst()
        .orElse(-1);
  }
}
