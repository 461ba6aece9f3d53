package dev.fuzzysubstring.benchmarks.speed;

import static dev.fuzzysubstring.tools.node.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Corpus;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Requests;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.LocalNode;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Looks for sizes and inputs where time grows faster than the job. */
public final class Cliffs {
  private static final JsonNode DEFAULTS = json("{}");

  private Cliffs() {}

  public static void run(Path data) throws IOException {
    EngineCliffs.run(data);
    Dataset set = Dataset.read(data.resolve(SpeedTable.OCR));
    List<String> queries =
        Dataset.sample(set.queries(), 50).stream().map(Dataset.Query::text).toList();
    try (LocalNode node = Corpus.startNode()) {
      indexingCost(node.http(), set.documents());
      latencies(node.http(), set.documents(), queries);
      StopLatency.run(node.http());
      node.restart();
      firstRequests(node.http(), queries);
    }
  }

  private static void indexingCost(Http http, List<String> documents) {
    Map<String, JsonNode> fields = new LinkedHashMap<>();
    fields.put("text", json("{type: 'text'}"));
    fields.put("both", Corpus.withGrams(3));
    fields.put("grams", json("{type: 'fuzzy_substring'}"));
    List<Object[]> rows = new ArrayList<>();
    fields.forEach(
        (index, field) -> {
          double[] seconds = new double[3];
          for (int round = 0; round < seconds.length; round++) {
            http.send("DELETE /" + index, null);
            seconds[round] =
                Timing.once(() -> Corpus.load(http, index, documents, field, "default")) / 1e9;
          }
          double megabytes =
              http.call("POST /" + index + "/_disk_usage?run_expensive_tasks=true")
                      .at("/" + index + "/store_size_in_bytes")
                      .asDouble()
                  / 1e6;
          rows.add(new Object[] {index, megabytes, Timing.median(seconds)});
        });
    rows.forEach(new Table("Mapping", "Index MB", "Seconds to index")::row);
  }

  private static void latencies(Http http, List<String> documents, List<String> queries) {
    Corpus.load(http, "compressed", documents, Corpus.withGrams(3), "best_compression");
    Corpus.load(
        http,
        "tenfold",
        Collections.nCopies(10, documents).stream().flatMap(List::stream).toList(),
        Corpus.withGrams(3),
        "default");
    Map<String, Function<String, ObjectNode>> searches = new LinkedHashMap<>();
    searches.put("`match` alone", query -> Requests.match("text", query));
    for (String field : List.of("text", "text.fuzzy")) {
      searches.put(
          "rescore 100 on `" + field + "`",
          query -> Requests.rescored(field, query, 100, DEFAULTS));
      searches.put(
          "rescore 1,000 on `" + field + "`",
          query -> Requests.rescored(field, query, 1000, DEFAULTS));
      searches.put("query on `" + field + "`", query -> Requests.query(field, query, DEFAULTS));
    }
    Table table =
        new Table(
            "Search, mean ms", "3,311 documents", "`best_compression`", "Ten times the documents");
    searches.forEach(
        (name, search) -> {
          List<ObjectNode> requests =
              Dataset.sample(queries, name.equals("query on `text`") ? 6 : 50).stream()
                  .map(search)
                  .toList();
          double[] millis =
              Stream.of("both", "compressed", "tenfold")
                  .mapToDouble(index -> NodeRows.meanMillis(http, index, List.of(requests))[0])
                  .toArray();
          table.row(name, millis[0], millis[1], millis[2]);
        });
    Table heap = new Table("Index", "Least request breaker limit that the query fits in, KB");
    for (String index : List.of("both", "tenfold")) {
      heap.row(
          index,
          leastBreakerLimit(http, index, Requests.query("text.fuzzy", queries.get(0), DEFAULTS)));
    }
  }

  private static int leastBreakerLimit(Http http, String index, JsonNode request) {
    int kilobytes = 8;
    do {
      kilobytes *= 2;
      http.call(
          "PUT /_cluster/settings",
          json("{persistent: {'indices.breaker.request.limit': %s}}", kilobytes + "kb"));
    } while (http.send("POST /" + index + "/_search", request).status() != HttpURLConnection.HTTP_OK
        && kilobytes < 1 << 20);
    http.call(
        "PUT /_cluster/settings", json("{persistent: {'indices.breaker.request.limit': null}}"));
    return kilobytes;
  }

  private static void firstRequests(Http http, List<String> queries) {
    http.call("GET /_cluster/health/both?wait_for_status=green");
    Table table =
        new Table(
            "Request after start-up", "`fuzziness: AUTO`, ms", "The query on the field type, ms");
    for (int k = 0; k < queries.size(); k++) {
      String query = queries.get(k);
      double fuzzy = Timing.once(() -> NodeRows.send(http, "both", Requests.fuzzy(query))) / 1e6;
      double ours =
          Timing.once(
                  () -> NodeRows.send(http, "both", Requests.query("text.fuzzy", query, DEFAULTS)))
              / 1e6;
      if (List.of(1, 2, 3, 10, queries.size()).contains(k + 1)) {
        table.row(k + 1, fuzzy, ours);
      }
    }
  }
}
