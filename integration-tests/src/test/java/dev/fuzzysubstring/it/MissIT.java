package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** {@code _explain} tells why a document is no hit. */
class MissIT {
  private static String index;

  @BeforeAll
  static void createIndex() {
    index =
        TestNode.indexWith(
            "{number_of_shards: 2}",
            "{properties: {body: {type: 'text'}, n: {type: 'long'}}}",
            "{body: 'the tide mill'}");
    TestNode.http()
        .call(
            "PUT /" + index + "/_mapping",
            json(
                "{properties: {body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring',"
                    + " gram_size: 5, index_options: 'passages'}}}}}"));
    List<String> texts =
        List.of(
            "the tide mill",
            "the tide rnill",
            "by the tidy wall",
            "xyz",
            LimitsIT.letters("acgt", 900_000));
    IntStream.range(0, texts.size())
        .forEach(
            k ->
                TestNode.http()
                    .call(
                        "PUT /" + index + "/_doc/d" + k + "?routing=a&refresh",
                        json("{body: %s, n: %s}", texts.get(k), k)));
  }

  @Test
  void showsTheClosestSpanAndTheThreshold() {
    for (String more : List.of("", ", num_candidates: 1", ", num_candidates: 9")) {
      assertMiss(
          "d2?routing=a",
          "min_similarity: 0.9" + more,
          "[3, 16)",
          "the tidy wall",
          "similarity 0.7692308",
          "misses min_similarity 0.9");
      assertMiss(
          "d2?routing=a", "max_edits: 2" + more, "the tidy wall", "edits 3", "misses max_edits 2");
      assertMiss("d2?routing=a", "min_shared: 13" + more, "has similarity 1.0 and shared 7");
      assertMiss("d3?routing=a", "max_edits: 2" + more, "none is similar at all");
      assertMiss("0", "max_edits: 2" + more, "no value in [body.fuzzy]");
    }
  }

  @Test
  void tellsAMatchThatWasNotDrawnFromOneThatWasFilteredOut() {
    assertMiss(
        "d1?routing=a",
        "num_candidates: 1",
        "matches with similarity 0.8888889",
        "not among the 1 candidates");
    assertMiss(
        "d1?routing=a", "num_candidates: 1, filter: {term: {n: 0}}", "does not pass the filter");
  }

  @Test
  void speaksOfEachField() {
    String explanation =
        TestNode.http()
            .call(
                "POST /" + index + "/_explain/0",
                json(
                    "{query: {fuzzy_substring: {fields: ['body^2', 'body.fuzzy'], query: 'tidy"
                        + " wall'}}}"))
            .toString();
    assertTrue(
        explanation.contains("no value in [body.fuzzy]")
            && explanation.contains("no span of [body] matches; the closest"),
        explanation);
  }

  @Test
  void givesUpOnTheClosestSpanWhereThatWouldTakeLong() {
    assertMiss(
        "d4?routing=a",
        "query: '" + LimitsIT.letters("acgtn", 9000) + "', costs: 'ocr', max_edits: 1",
        "max_edits 1",
        "too long");
  }

  private static void assertMiss(String document, String parameters, String... words) {
    JsonNode response =
        TestNode.http()
            .call(
                "POST /" + index + "/_explain/" + document,
                json(
                    "{query: {fuzzy_substring: %s}}",
                    object("{field: 'body.fuzzy', query: 'the tide mill'}")
                        .setAll(object("{" + parameters + "}"))));
    assertFalse(response.get("matched").asBoolean());
    String description = response.at("/explanation/description").asText();
    Stream.of(words).forEach(word -> assertTrue(description.contains(word), description));
  }
}
