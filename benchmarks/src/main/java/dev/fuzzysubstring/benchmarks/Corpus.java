package dev.fuzzysubstring.benchmarks;

import static dev.fuzzysubstring.tools.node.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.LocalNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Loads documents into a real node, as the fields {@code text} and {@code text.fuzzy}. */
public final class Corpus {
  private Corpus() {}

  public static LocalNode startNode() throws IOException {
    return LocalNode.start("2g", Map.of(), installation -> {}, System.err::println);
  }

  /** A text field with a multi-field of n-grams. */
  public static JsonNode withGrams(int gramSize, JsonNode ignore) {
    return json(
        "{type: 'text', fields: {fuzzy: {type: 'fuzzy_substring', gram_size: %s, ignore: %s}}}",
        gramSize, ignore);
  }

  public static JsonNode withGrams(int gramSize) {
    return withGrams(gramSize, defaultIgnore());
  }

  public static JsonNode defaultIgnore() {
    return json("['typography', 'case', 'accents', 'extra_spaces']");
  }

  /** Makes an index of one shard and one segment. */
  public static void load(
      Http http, String index, List<String> documents, JsonNode field, String codec) {
    // With a refresh on the way, the merge would reorder the documents, and so decide ties anew in
    // each run.
    http.call(
        "PUT /" + index,
        json(
            "{settings: {number_of_replicas: 0, refresh_interval: -1, codec: %s},"
                + " mappings: {properties: {text: %s}}}",
            codec, field));
    http.index(
        index,
        documents.size(),
        id -> json("{text: %s}", documents.get(id)),
        done -> progress("Indexing " + index, done, documents.size()));
    http.call("POST /" + index + "/_forcemerge?max_num_segments=1");
    http.call("POST /" + index + "/_refresh");
  }

  /** Rewrites one line on standard error. */
  public static void progress(String what, int done, int total) {
    System.err.printf(
        Locale.ROOT, "\r%s: %d of %d%s", what, done, total, done == total ? "\n" : "");
  }
}
