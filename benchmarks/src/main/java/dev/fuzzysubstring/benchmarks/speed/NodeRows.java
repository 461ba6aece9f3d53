package dev.fuzzysubstring.benchmarks.speed;

import static dev.fuzzysubstring.tools.node.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Corpus;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Requests;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.LocalNode;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The rescorer through HTTP on the OCR set, one request at a time. */
final class NodeRows {
  private static final int WARM_UP_PASSES = 4;
  private static final int PASSES = 3;
  private static final JsonNode DEFAULTS = json("{}");

  /** Requests that are timed together. */
  record Batch(String index, List<ObjectNode> requests) {}

  private NodeRows() {}

  static void run(Path data, Consumer<Ratio> rows) throws IOException {
    Dataset set = Dataset.read(data.resolve(SpeedTable.OCR));
    List<String> queries = set.queries().stream().map(Dataset.Query::text).toList();
    try (LocalNode node = Corpus.startNode()) {
      Http http = node.http();
      Corpus.load(http, "ocr", set.documents(), Corpus.withGrams(3), "default");
      double[] millis =
          meanMillis(
              http,
              Stream.of(
                      queries.stream().map(Requests::fuzzy).toList(),
                      queries.stream()
                          .map(query -> Requests.rescored("text", query, 100, DEFAULTS))
                          .toList(),
                      queries.stream()
                          .map(query -> Requests.rescored("text.fuzzy", query, 100, DEFAULTS))
                          .toList())
                  .map(requests -> new Batch("ocr", requests))
                  .toList());
      rows.accept(
          new Ratio(
              "Node: rescore 100 on a text field, against `fuzziness: AUTO`",
              millis[1],
              millis[0],
              "ms"));
      rows.accept(new Ratio("Node: the same on the field type", millis[2], millis[0], "ms"));
    }
  }

  /** For each batch, its mean latency in the median pass. The batches take turns. */
  static double[] meanMillis(Http http, List<Batch> kinds) {
    double[][] passes = new double[kinds.size()][PASSES];
    for (int pass = -WARM_UP_PASSES; pass < PASSES; pass++) {
      for (int kind = 0; kind < kinds.size(); kind++) {
        String index = kinds.get(kind).index;
        List<String> bodies = kinds.get(kind).requests.stream().map(JsonNode::toString).toList();
        passes[kind][Math.max(0, pass)] =
            Timing.once(() -> bodies.forEach(body -> send(http, index, body)))
                / 1e6
                / bodies.size();
      }
      Corpus.progress("Passes", pass + WARM_UP_PASSES + 1, WARM_UP_PASSES + PASSES);
    }
    return Stream.of(passes).mapToDouble(Timing::median).toArray();
  }

  static void send(Http http, String index, Object body) {
    Http.Response response = http.send("POST /" + index + "/_search", body);
    if (response.status() != HttpURLConnection.HTTP_OK) {
      throw new IllegalStateException(response.text());
    }
  }
}
