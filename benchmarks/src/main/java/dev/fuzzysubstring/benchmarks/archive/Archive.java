package dev.fuzzysubstring.benchmarks.archive;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.LocalNode;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.util.UnicodeUtil;

/** A real node with large indices, which stay in a folder from one run to the next. */
public final class Archive implements AutoCloseable {
  public static final String FIELD = "text.fuzzy";

  /** Each document is on one of so many shelves, for filters. */
  static final int SHELVES = 100;

  private static final int BULK_CHARS = 2 << 20;
  private static final int CLIENTS = 2;

  private final LocalNode node;
  private final Map<String, Long> sizes = new HashMap<>();

  public Archive(Path folder, String... jvmOptions) throws IOException {
    node =
        LocalNode.start(
            "4g",
            Map.of("path.data", folder.toAbsolutePath().toString()),
            installation -> {
              installation.share(folder);
              installation.configure("jvm.options", String.join("\n", jvmOptions));
            },
            System.err::println);
    http().call("GET /_cluster/health?wait_for_status=green&timeout=2m");
  }

  public Http http() {
    return node.http();
  }

  /**
   * A text field with the multi-field. Its words are indexed only for comparisons that need them.
   */
  public static JsonNode advised(boolean words) {
    JsonNode mapping = mapping(words, 5, "passages");
    mapping.withObject("/fields/fuzzy").set("ignore", json("['defaults', 'punctuation']"));
    return mapping;
  }

  /** The same, with other grams and the default {@code ignore}. */
  public static JsonNode mapping(boolean words, int gramSize, String indexOptions) {
    return json(
        "{type: 'text', index: %s, fields: {fuzzy: {type: 'fuzzy_substring', gram_size: %s,"
            + " index_options: %s}}}",
        words, gramSize, indexOptions);
  }

  /**
   * Makes an index, unless an earlier run finished it, and leaves its segments as Elasticsearch's
   * merges do.
   *
   * @return {@code documents}, {@code text_bytes}, and the {@code seconds} until all were
   *     searchable
   */
  public JsonNode load(String index, int shards, JsonNode field, Supplier<Stream<Document>> texts) {
    JsonNode known =
        http().send("GET /" + index + "/_mapping", null).json().at("/" + index + "/mappings/_meta");
    if (!known.isMissingNode()) {
      return known;
    }
    http().send("DELETE /" + index, null);
    http()
        .call(
            "PUT /" + index,
            json(
                "{settings: {number_of_shards: %s, number_of_replicas: 0}, mappings: {properties:"
                    + " {text: %s, shelf: {type: 'keyword'}}}}",
                shards, field));
    long start = System.nanoTime();
    ObjectNode facts;
    try (Stream<Document> all = texts.get()) {
      facts = send(index, all.iterator());
    }
    http().call("POST /" + index + "/_refresh");
    facts.put("seconds", (System.nanoTime() - start) / 1e9);
    awaitMerges(index);
    http().call("PUT /" + index + "/_mapping", json("{_meta: %s}", facts));
    return facts;
  }

  /** Makes a copy of an index in one segment, unless an earlier run did. */
  void copyMerged(String index, String copy) {
    if (http().send("GET /" + copy, null).status() != HttpURLConnection.HTTP_OK) {
      http().call("PUT /" + index + "/_block/write");
      http()
          .call(
              "POST /" + index + "/_clone/" + copy,
              json("{settings: {number_of_replicas: 0, 'blocks.write': null}}"));
      http().call("GET /_cluster/health/" + copy + "?wait_for_status=green&timeout=2m");
    }
    http().call("POST /" + copy + "/_forcemerge?max_num_segments=1&wait_for_completion=false");
    awaitMerges(copy);
  }

  /** The bytes on disk of the multi-field alone, in indices whose names are parted by commas. */
  public long fieldBytes(String indices) {
    return Stream.of(indices.split(",", -1))
        .mapToLong(index -> sizes.computeIfAbsent(index, this::measureField))
        .sum();
  }

  private long measureField(String index) {
    return http()
        .call("POST /" + index + "/_disk_usage?run_expensive_tasks=true")
        .findValues(FIELD)
        .stream()
        .mapToLong(field -> field.path("total_in_bytes").asLong())
        .sum();
  }

  public int segments(String index) {
    return http()
        .call("GET /" + index + "/_stats/segments")
        .at("/_all/primaries/segments/count")
        .asInt();
  }

  @Override
  public void close() {
    node.stop();
    node.close();
  }

  private ObjectNode send(String index, Iterator<Document> texts) {
    Deque<CompletableFuture<?>> underWay = new ArrayDeque<>();
    StringBuilder bulk = new StringBuilder();
    int documents = 0;
    long bytes = 0;
    while (texts.hasNext()) {
      Document document = texts.next();
      String text = document.text();
      documents++;
      bytes += UnicodeUtil.calcUTF16toUTF8Length(text, 0, text.length());
      bulk.append("{\"index\":{\"_id\":\"").append(document.id()).append("\"}}\n");
      bulk.append(
              JsonNodeFactory.instance
                  .objectNode()
                  .put("text", text)
                  .put("shelf", document.id() % SHELVES))
          .append('\n');
      if (bulk.length() >= BULK_CHARS || !texts.hasNext()) {
        if (underWay.size() == CLIENTS) {
          underWay.remove().join();
        }
        String body = bulk.toString();
        underWay.add(
            CompletableFuture.runAsync(
                () ->
                    http().call("POST /" + index + "/_bulk?filter_path=errors,items.*.error", body),
                task -> new Thread(task).start()));
        bulk.setLength(0);
        System.err.print("\rIndexing " + index + ": " + documents + (texts.hasNext() ? "" : "\n"));
      }
    }
    underWay.forEach(CompletableFuture::join);
    return object("{documents: %s, text_bytes: %s}", documents, bytes);
  }

  private void awaitMerges(String index) {
    // A merge that ends may start the next, so it takes two quiet looks in a row.
    for (int quiet = 0; quiet < 2; ) {
      http().call("POST /" + index + "/_flush");
      http().call("POST /" + index + "/_refresh");
      quiet =
          http().call("GET /" + index + "/_stats/merge").at("/_all/total/merges/current").asInt()
                  == 0
              ? quiet + 1
              : 0;
      LockSupport.parkNanos(500_000_000);
    }
  }
}
