package dev.fuzzysubstring.benchmarks.archive;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Corpus;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.Json;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The first ten hits of a search for each of some queries, and how long each took. */
record Answers(List<List<JsonNode>> hits, List<Double> millis) {
  /**
   * A rescorer's tie breaker is left at 0, so scores differ from similarities by rounding at most.
   */
  private static final double ROUNDING = 1e-6;

  static Answers of(
      Http http, String index, List<String> queries, Function<String, ObjectNode> search) {
    Answers answers = new Answers(new ArrayList<>(), new ArrayList<>());
    for (String query : queries) {
      String request = search.apply(query).toString();
      long start = System.nanoTime();
      Http.Response response = http.send("POST /" + index + "/_search", request);
      answers.millis.add((System.nanoTime() - start) / 1e6);
      JsonNode body = response.json();
      if (response.status() != HttpURLConnection.HTTP_OK
          || body.at("/_shards/failed").asInt() > 0) {
        throw new IllegalStateException(request + " gave " + response.text());
      }
      answers.hits.add(Json.elements(body.at("/hits/hits")));
      Corpus.progress("Searching " + index, answers.hits.size(), queries.size());
    }
    return answers;
  }

  /**
   * The searches take turns at each query, so that a slow spell falls on all alike. A third of the
   * queries first warm them up.
   */
  static Map<String, Answers> inTurns(
      Http http,
      String index,
      List<String> queries,
      Map<String, Function<String, ObjectNode>> searches) {
    Map<String, Answers> all = new LinkedHashMap<>();
    for (List<String> pass : List.of(Dataset.sample(queries, (queries.size() + 2) / 3), queries)) {
      searches
          .keySet()
          .forEach(name -> all.put(name, new Answers(new ArrayList<>(), new ArrayList<>())));
      for (String query : pass) {
        all.forEach(
            (name, answers) -> {
              Answers one =
                  of(http, index, List.of(query), Objects.requireNonNull(searches.get(name)));
              answers.hits.addAll(one.hits);
              answers.millis.addAll(one.millis);
            });
      }
    }
    return all;
  }

  double medianMillis() {
    return Timing.median(millis.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Of the queries with a complete answer, the percentage whose first hit is as similar. */
  double bestFound(Answers complete) {
    return found(complete, 1);
  }

  /**
   * The percentage of the complete answers' hits that are here, or others as similar as their last.
   */
  double topTenFound(Answers complete) {
    return found(complete, 10);
  }

  /** The percentage of the queries whose labelled document is among the first so many hits. */
  double right(List<Dataset.Query> labelled, int top) {
    return 100.0
        * IntStream.range(0, hits.size())
            .filter(
                k ->
                    hits.get(k).stream()
                        .limit(top)
                        .anyMatch(hit -> hit.path("_id").asInt() == labelled.get(k).document()))
            .count()
        / hits.size();
  }

  /** The chance that a document is among the first so many hits, if ties fall at random. */
  static double chance(List<JsonNode> hits, int document, int top) {
    double score =
        hits.stream()
            .filter(hit -> hit.path("_id").asInt() == document)
            .mapToDouble(hit -> hit.path("_score").asDouble())
            .findFirst()
            .orElse(0);
    long better = hits.stream().filter(hit -> hit.path("_score").asDouble() > score).count();
    long tied = hits.stream().filter(hit -> hit.path("_score").asDouble() == score).count();
    return score == 0 ? 0 : Math.max(0, Math.min(1, (double) (top - better) / tied));
  }

  private double found(Answers complete, int top) {
    long wanted = 0;
    long found = 0;
    for (int k = 0; k < hits.size(); k++) {
      int count = Math.min(top, complete.hits.get(k).size());
      if (count > 0) {
        double least = complete.hits.get(k).get(count - 1).path("_score").asDouble() - ROUNDING;
        wanted += count;
        found +=
            hits.get(k).stream()
                .limit(count)
                .filter(hit -> hit.path("_score").asDouble() >= least)
                .count();
      }
    }
    return 100.0 * found / wanted;
  }
}
