package dev.fuzzysubstring.benchmarks;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.regex.Pattern;

/** The searches that the benchmarks compare. Each asks for ten hits with their sources. */
public final class Requests {
  private static final int MAX_INTERVAL_WORDS = 30;

  private Requests() {}

  public static ObjectNode match(String field, String query) {
    return object("{query: {match: {%s: %s}}}", field, query);
  }

  public static ObjectNode fuzzy(String query) {
    return object("{query: {match: {text: {query: %s, fuzziness: 'AUTO'}}}}", query);
  }

  public static ObjectNode sloppyPhrase(String query) {
    return object(
        "{query: {bool: {should: [{match: {text: %s}}, {match_phrase: {text: {query: %s, slop:"
            + " 3}}}]}}}",
        query, query);
  }

  /**
   * Each word within two edits, in order. Long queries are cut, to stay within the clause limit.
   */
  public static ObjectNode fuzzyIntervals(String query) {
    List<JsonNode> words =
        Pattern.compile("[\\p{IsHan}\\p{IsHiragana}]|[\\p{L}\\p{N}&&[^\\p{IsHan}\\p{IsHiragana}]]+")
            .matcher(query)
            .results()
            .limit(MAX_INTERVAL_WORDS)
            .map(word -> json("{fuzzy: {term: %s}}", word.group()))
            .toList();
    return object(
        "{query: {intervals: {text: {all_of: {ordered: true, max_gaps: 3, intervals: %s}}}}}",
        words);
  }

  public static ObjectNode rescored(String field, String query, int window, JsonNode parameters) {
    return match(field, query)
        .set(
            "rescore",
            json(
                "{window_size: %s, fuzzy_substring: %s}",
                window, clause(field, query, parameters)));
  }

  public static ObjectNode query(String field, String query, JsonNode parameters) {
    return object("{query: {fuzzy_substring: %s}}", clause(field, query, parameters));
  }

  public static ObjectNode clause(String field, String query, JsonNode parameters) {
    return object("{field: %s, query: %s}", field, query).setAll((ObjectNode) parameters);
  }
}
