package dev.fuzzysubstring.benchmarks.speed;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Corpus;
import dev.fuzzysubstring.benchmarks.Requests;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;

/** How soon a search stops in the middle of one long document. */
final class StopLatency {
  private static final int ROUNDS = 10;
  private static final long RUNNING_NANOS = 400_000_000;
  private static final int TIMEOUT_MILLIS = 300;

  private StopLatency() {}

  static void run(Http http) {
    Random random = new Random(1);
    Corpus.load(
        http,
        "long",
        List.of(bases(random, 5_000_000)),
        json("{type: 'text', index: false}"),
        "default");
    // Takes minutes if nothing stops it.
    JsonNode clause =
        Requests.clause(
            "text",
            bases(random, 10_000),
            json("{min_similarity: 0, gap_penalty: 0, max_span: 12000, algorithm: 'rle'}"));
    Map<String, ObjectNode> searches = new LinkedHashMap<>();
    searches.put("query", object("{_source: false, query: {fuzzy_substring: %s}}", clause));
    searches.put("rescorer", object("{_source: false, rescore: {fuzzy_substring: %s}}", clause));
    searches.put("fetch phase", object("{_source: false, ext: {fuzzy_substring: %s}}", clause));
    Table table =
        new Table(
            "Stopped in",
            "Longest of 10 from cancelling to the answer, ms",
            "Longest of 10 past the timeout, ms");
    searches.forEach(
        (name, search) -> {
          // A timeout ends scoring only, so no spans are asked for with it.
          JsonNode timed =
              Json.parse(
                  search.toString().replace("\"max_span\"", "\"max_matches\":0,\"max_span\""));
          table.row(
              name,
              longest(() -> millisToCancel(http, search)),
              search.has("ext")
                  ? Double.NaN
                  : longest(
                      () ->
                          Timing.once(
                                      () ->
                                          http.send(
                                              "POST /long/_search?timeout=" + TIMEOUT_MILLIS + "ms",
                                              timed))
                                  / 1e6
                              - TIMEOUT_MILLIS));
        });
  }

  private static double millisToCancel(Http http, JsonNode search) {
    var answer = CompletableFuture.supplyAsync(() -> http.send("POST /long/_search", search));
    LockSupport.parkNanos(RUNNING_NANOS);
    return Timing.once(
            () -> {
              http.call("POST /_tasks/_cancel?actions=indices:data/read/search");
              if (!answer.join().text().contains("task_cancelled_exception")) {
                throw new IllegalStateException(
                    "The search was not cancelled: " + answer.join().text());
              }
            })
        / 1e6;
  }

  private static double longest(java.util.function.DoubleSupplier millis) {
    return DoubleStream.generate(millis).limit(ROUNDS).max().orElseThrow();
  }

  private static String bases(Random random, int length) {
    return new String(random.ints(length, 0, 4).map("acgt"::charAt).toArray(), 0, length);
  }
}
