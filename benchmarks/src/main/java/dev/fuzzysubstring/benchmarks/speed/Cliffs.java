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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.DoubleStream;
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
      heapWhileSearching(node, queries.get(0));
      StopLatency.run(node.http());
      node.restart();
      firstRequests(node.http(), queries);
    }
  }

  private static void indexingCost(Http http, List<String> documents) {
    Map<String, JsonNode> fields =
        Map.of(
            "text",
            json("{type: 'text'}"),
            "both",
            Corpus.withGrams(3),
            "grams",
            json("{type: 'fuzzy_substring'}"));
    Map<String, Double> seconds = new TreeMap<>();
    for (int round = 0; round < 4; round++) {
      fields.forEach(
          (index, field) -> {
            http.send("DELETE /" + index, null);
            seconds.merge(
                index,
                Timing.once(() -> Corpus.load(http, index, documents, field, "default")) / 1e9,
                Math::min);
          });
    }
    Table table = new Table("Mapping", "Index MB", "Seconds to index, best of 4");
    seconds.forEach(
        (index, best) ->
            table.row(
                index,
                http.call("POST /" + index + "/_disk_usage?run_expensive_tasks=true")
                        .at("/" + index + "/store_size_in_bytes")
                        .asDouble()
                    / 1e6,
                best));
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
    List<NodeRows.Batch> batches = new ArrayList<>();
    searches.forEach(
        (name, search) -> {
          List<ObjectNode> requests =
              Dataset.sample(queries, name.equals("query on `text`") ? 8 : 50).stream()
                  .map(search)
                  .toList();
          Stream.of("both", "compressed", "tenfold")
              .forEach(index -> batches.add(new NodeRows.Batch(index, requests)));
        });
    Iterator<Double> millis = DoubleStream.of(NodeRows.meanMillis(http, batches)).iterator();
    Table table =
        new Table(
            "Search, mean ms", "The OCR set", "`best_compression`", "Ten times the documents");
    searches.keySet().forEach(name -> table.row(name, millis.next(), millis.next(), millis.next()));
  }

  private static void heapWhileSearching(LocalNode node, String query) {
    Table table = new Table("Index", "Live heap during the query, most of 5 samples, MB");
    for (String index : List.of("both", "tenfold")) {
      AtomicBoolean sampled = new AtomicBoolean();
      var searches =
          CompletableFuture.runAsync(
              () -> {
                for (int k = 0; k < 10_000 && !sampled.get(); k++) {
                  NodeRows.send(node.http(), index, Requests.query("text.fuzzy", query, DEFAULTS));
                }
              },
              task -> new Thread(task).start());
      table.row(
          index,
          DoubleStream.generate(() -> (double) node.liveHeap() / 1e6).limit(5).max().orElseThrow());
      sampled.set(true);
      searches.join();
    }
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
