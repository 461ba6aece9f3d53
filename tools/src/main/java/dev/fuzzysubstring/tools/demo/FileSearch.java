package dev.fuzzysubstring.tools.demo;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.List;
import java.util.Locale;

/** Searches the user's files, and prints file, line and span. */
final class FileSearch {
  private static final int MAX_FILES_SHOWN = 20;
  private static final int MAX_SPANS_PER_FILE = 5;
  private static final int MAX_NAMES_SHOWN = 1000;

  private final List<TextFile> files;

  FileSearch(List<TextFile> files) {
    this.files = files;
  }

  void run(Http http, String words) throws IOException {
    index(http);
    ObjectNode clause =
        object("{field: 'text', query: %s, max_matches: %s}", words, MAX_SPANS_PER_FILE + 1);
    JsonNode hits = search(http, clause, MAX_FILES_SHOWN, json("{}")).path("hits");
    int matching = hits.at("/total/value").asInt();
    if (matching == 0) {
      hits =
          search(http, clause.put("min_similarity", 0).put("max_matches", 1), 1, json("{}"))
              .path("hits");
      Terminal.print(
          "Nothing is at least 0.70 similar."
              + (hits.path("hits").isEmpty() ? "" : " The closest:"));
    }
    print(hits, matching, MAX_SPANS_PER_FILE);
  }

  /** Prints the best place of each name in the best files, and then how many files mention each. */
  void run(Http http, List<String> names) throws IOException {
    index(http);
    ObjectNode clause = object("{field: 'text', queries: %s, metric: 'name', costs: 'ocr'}", names);
    JsonNode answer =
        search(
            http,
            clause,
            MAX_FILES_SHOWN,
            json(
                "{names: {fuzzy_substring: %s}}",
                clause.deepCopy().put("by", "query").put("size", MAX_NAMES_SHOWN)));
    print(answer.path("hits"), answer.at("/hits/total/value").asInt(), MAX_NAMES_SHOWN);
    JsonNode found = answer.at("/aggregations/names");
    Terminal.print(
        found.path("buckets").isEmpty() ? "No file mentions any of the names." : "Files  Name");
    for (JsonNode name : found.path("buckets")) {
      Terminal.print(
          String.format(
              Locale.ROOT, "%5d  %s", name.path("doc_count").asInt(), name.path("key").asText()));
    }
    if (found.path("sum_other_doc_count").asLong() > 0) {
      Terminal.note("More names are mentioned than these " + MAX_NAMES_SHOWN + ".");
    }
  }

  private void index(Http http) {
    http.call("PUT /files", json("{mappings: {properties: {text: {type: 'text', index: false}}}}"));
    http.index(
        "files",
        files.size(),
        id -> json("{text: %s}", files.get(id).text()),
        done -> Terminal.note("Indexed " + done + " of " + files.size() + " files"));
  }

  private void print(JsonNode hits, int matching, int spansPerFile) {
    for (JsonNode hit : hits.path("hits")) {
      TextFile file = files.get(hit.path("_id").asInt());
      List<JsonNode> spans = Json.elements(hit.at("/fields/_fuzzy_substring"));
      for (JsonNode span : spans.subList(0, Math.min(spans.size(), spansPerFile))) {
        String place =
            file.wording()
                .placeOf(span.path("start_offset").asInt(), span.path("end_offset").asInt());
        Terminal.print(
            String.format(
                Locale.ROOT,
                "%s:%d: %.2f  %s%s",
                file.path(),
                file.lineAt(span.path("start_offset").asInt()),
                // Down, so that a miss never shows as 0.70.
                Math.floor(100 * span.path("similarity").asDouble() + 1e-4) / 100,
                Terminal.excerpt(file.text(), span),
                place.isEmpty() ? "" : "  (" + place + ")"));
      }
      if (spans.size() > spansPerFile) {
        Terminal.note(file.path() + " has more matches than these " + spansPerFile + ".");
      }
    }
    if (matching > MAX_FILES_SHOWN) {
      Terminal.note(
          "These are the best " + MAX_FILES_SHOWN + " of " + matching + " matching files.");
    }
  }

  private static JsonNode search(Http http, JsonNode clause, int size, JsonNode aggregations)
      throws IOException {
    Http.Response response =
        http.send(
            "POST /files/_search",
            json(
                "{size: %s, _source: false, track_total_hits: true, query: {fuzzy_substring: %s},"
                    + " aggs: %s}",
                size, clause, aggregations));
    if (response.status() != HttpURLConnection.HTTP_OK) {
      throw new IOException(
          "The search was refused: " + response.json().at("/error/root_cause/0/reason").asText());
    }
    return response.json();
  }
}
