package dev.fuzzysubstring.tools.demo;

import static dev.fuzzysubstring.tools.node.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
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

  private final List<TextFile> files;

  FileSearch(List<TextFile> files) {
    this.files = files;
  }

  void run(Http http, String words) throws IOException {
    http.call("PUT /files", json("{mappings: {properties: {text: {type: 'text', index: false}}}}"));
    http.index(
        "files",
        files.size(),
        id -> json("{text: %s}", files.get(id).text()),
        done -> Terminal.note("Indexed " + done + " of " + files.size() + " files"));
    JsonNode hits = search(http, words, 0.7, MAX_FILES_SHOWN, MAX_SPANS_PER_FILE + 1);
    int matching = hits.at("/total/value").asInt();
    if (matching == 0) {
      hits = search(http, words, 0, 1, 1);
      Terminal.print(
          "Nothing is at least 0.70 similar."
              + (hits.path("hits").isEmpty() ? "" : " The closest:"));
    }
    for (JsonNode hit : hits.path("hits")) {
      TextFile file = files.get(hit.path("_id").asInt());
      List<JsonNode> spans = Json.elements(hit.at("/fields/_fuzzy_substring"));
      for (JsonNode span : spans.subList(0, Math.min(spans.size(), MAX_SPANS_PER_FILE))) {
        Terminal.print(
            String.format(
                Locale.ROOT,
                "%s:%d: %.2f  %s",
                file.path(),
                file.lineAt(span.path("start_offset").asInt()),
                // Down, so that a miss never shows as 0.70.
                Math.floor(100 * span.path("similarity").asDouble() + 1e-4) / 100,
                Terminal.excerpt(file.text(), span)));
      }
      if (spans.size() > MAX_SPANS_PER_FILE) {
        Terminal.note(file.path() + " has more matches than these " + MAX_SPANS_PER_FILE + ".");
      }
    }
    if (matching > MAX_FILES_SHOWN) {
      Terminal.note(
          "These are the best " + MAX_FILES_SHOWN + " of " + matching + " matching files.");
    }
  }

  private static JsonNode search(Http http, String words, double minSimilarity, int size, int spans)
      throws IOException {
    Http.Response response =
        http.send(
            "POST /files/_search",
            json(
                "{size: %s, _source: false, track_total_hits: true, query: {fuzzy_substring:"
                    + " {field: 'text', query: %s, min_similarity: %s, max_matches: %s}}}",
                size, words, minSimilarity, spans));
    if (response.status() != HttpURLConnection.HTTP_OK) {
      throw new IOException(
          "The search was refused: " + response.json().at("/error/root_cause/0/reason").asText());
    }
    return response.json().path("hits");
  }
}
