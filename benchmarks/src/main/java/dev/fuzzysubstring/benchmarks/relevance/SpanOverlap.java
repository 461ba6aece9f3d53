package dev.fuzzysubstring.benchmarks.relevance;

import static dev.fuzzysubstring.tools.node.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Dataset.Query;
import dev.fuzzysubstring.benchmarks.Requests;
import dev.fuzzysubstring.tools.node.Http;

/**
 * Intersection over union of the labelled span and what a search marks in the labelled document; 0
 * if nothing.
 */
record SpanOverlap(Http http, String index, Dataset set) {
  private static final String OPEN = "\uE000";
  private static final String CLOSE = "\uE001";

  double ofSpan(Query query, JsonNode parameters) {
    JsonNode span =
        labelledHit(
                query,
                "ext",
                json("{fuzzy_substring: %s}", Requests.clause("text", query.text(), parameters)))
            .at("/fields/_fuzzy_substring/0");
    return overlap(query, span.path("start_offset").asInt(), span.path("end_offset").asInt());
  }

  /**
   * The built-in highlighter marks words, so its span runs from the first to the last in its best
   * fragment.
   */
  double ofHighlight(Query query, JsonNode search) {
    JsonNode highlight =
        json(
            "{pre_tags: [%s], post_tags: [%s], fields: {text: {highlight_query: %s,"
                + " number_of_fragments: 1, fragment_size: %s}}}",
            OPEN, CLOSE, search, Math.max(100, 2 * query.text().length()));
    String fragment = labelledHit(query, "highlight", highlight).at("/highlight/text/0").asText();
    if (!fragment.contains(OPEN)) {
      return 0;
    }
    int start = set.documents().get(query.document()).indexOf(unmarked(fragment));
    return overlap(
        query,
        start + fragment.indexOf(OPEN),
        start + unmarked(fragment.substring(0, fragment.lastIndexOf(CLOSE))).length());
  }

  private JsonNode labelledHit(Query query, String section, JsonNode body) {
    return http.send(
            "POST /" + index + "/_search",
            json(
                "{query: {ids: {values: [%s]}}, %s: %s}",
                Integer.toString(query.document()), section, body))
        .json()
        .at("/hits/hits/0");
  }

  private static String unmarked(String fragment) {
    return fragment.replace(OPEN, "").replace(CLOSE, "");
  }

  private static double overlap(Query query, int start, int end) {
    int shared = Math.max(0, Math.min(end, query.end()) - Math.max(start, query.start()));
    return (double) shared / (end - start + query.end() - query.start() - shared);
  }
}
