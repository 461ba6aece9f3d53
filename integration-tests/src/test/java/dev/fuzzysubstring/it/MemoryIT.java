package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Large lists, names and buckets are served or refused, and leave nothing behind. */
class MemoryIT {
  private static final String OCR =
      "field: 'body', whole_words: true, costs: 'ocr', min_similarity: 0.85";
  private static final String TEXT = "{body: {type: 'text'}, kind: {type: 'keyword'}}";
  private static final String CACHE = "fuzzy_substring.list_cache.";

  private final Random random = new Random(33);

  @AfterEach
  void nothingStaysCharged() {
    TestNode.assertBreakerIsReleased();
  }

  @ParameterizedTest
  @CsvSource({"CYRILLIC, 25000", "GREEK, 25000", "HAN, 100000"})
  void anEntryIsAsLightInAnyScript(Script script, int count) {
    List<String> names = script.names(random, count);
    String index = TestNode.index(TEXT, json("{body: %s}", names.get(7)));
    assertEquals(
        1,
        hits(served(index, "{query: {fuzzy_substring: {field: 'body', queries: %s}}}", names))
            .size());
  }

  @Test
  void theCacheHoldsWhatItReportsAndLetsGo() {
    List<String> names = Script.CYRILLIC.names(random, 8000);
    String index = TestNode.index(TEXT, json("{body: %s}", String.join(", ", names)));
    emptyTheCache("size", "0b");
    long before = TestNode.liveHeap();
    for (boolean wholeWords : List.of(true, false)) {
      JsonNode response =
          served(
              index,
              "{query: {fuzzy_substring: {field: 'body', max_edits: 1, whole_words: %s, queries:"
                  + " %s}}}",
              wholeWords,
              names);
      assertEquals(8000, response.findValues("query_index").size());
    }
    TestNode.assertBreakerIsReleased();
    long grown = TestNode.liveHeap() - before;
    assertTrue(grown < 12 << 20, grown + " bytes stayed");
    assertEquals(2, lists().get("cached").asInt());
    assertTrue(lists().get("size_in_bytes").asLong() > 2 << 20);
    emptyTheCache("expire", "1ms");
  }

  @Test
  void theListsOfOneSearchAreTrimmedAsItEndsAndEachCountsOnce() {
    String index = TestNode.index(TEXT, json("{body: 'mill'}"));
    emptyTheCache("size", "0b");
    long evictions = lists().get("evictions").asLong();
    List<JsonNode> clauses =
        IntStream.range(0, 130)
            .mapToObj(k -> json("{fuzzy_substring: {field: 'body', queries: [%s]}}", "mill " + k))
            .toList();
    served(index, "{query: {bool: {should: %s}}}", clauses);
    TestNode.assertBreakerIsReleased();
    JsonNode lists = lists();
    assertTrue(lists.get("cached").asInt() <= 100, lists.toString());
    assertEquals(130, lists.get("cached").asInt() + lists.get("evictions").asLong() - evictions);
  }

  @ParameterizedTest
  @ValueSource(strings = {"n", "\u0001"})
  void aNameCountsOnceForEachSpan(String letter) {
    String index = TestNode.index(TEXT, json("{body: %s}", "mill ".repeat(1000)));
    String name = letter.repeat(1 << 20);
    for (JsonNode named :
        List.of(
            json("{queries: [{query: 'mill', _name: %s}]}", name),
            json("{query: 'mill', _name: %s}", name))) {
      ObjectNode clause =
          object("{field: 'body', max_matches: %s}", letter.equals("n") ? 1000 : 55);
      clause.setAll((ObjectNode) named);
      assertEquals(
          429, TestNode.trySearch(index, "{query: {fuzzy_substring: %s}}", clause).status());
    }
  }

  @Test
  void spansKeepNoPatterns() {
    String index = TestNode.index(TEXT, json("{body: 'said Robert Lansing today'}"));
    List<JsonNode> entries =
        IntStream.range(0, 30_000)
            .mapToObj(k -> json("{query: 'Robert Lansing', _name: %s}", "n" + k))
            .toList();
    JsonNode response =
        served(index, "{query: {fuzzy_substring: {" + OCR + ", queries: %s}}}", entries);
    assertEquals(30_000, response.findValues("query_index").size());
  }

  @Test
  void aListIsChargedOnceOnAnyNumberOfShards() {
    List<String> names = Script.LATIN.names(random, 100_000);
    String index =
        TestNode.indexWith(
            "{number_of_shards: 12}",
            "{properties: " + TEXT + "}",
            names.stream().limit(120).map(name -> json("{body: %s}", name)).toArray());
    TestNode.withSetting(
        "indices.breaker.request.limit",
        "200mb",
        () ->
            assertEquals(
                120,
                served(
                        index,
                        "{size: 1, query: {fuzzy_substring: {" + OCR + ", queries: %s}}}",
                        names)
                    .at("/hits/total/value")
                    .asInt()));
  }

  @Test
  void excludeIsFoldedOnceForAList() {
    List<String> names = Script.LATIN.names(random, 1500);
    String index =
        TestNode.index(TEXT, json("{body: %s}", names.get(0)), json("{body: %s}", names.get(1499)));
    JsonNode response =
        served(
            index,
            "{query: {fuzzy_substring: {" + OCR + ", queries: %s, exclude: %s}}}",
            names,
            names.subList(0, 1000));
    assertEquals(List.of(1), Responses.ids(response));
  }

  @Test
  void extIsCompiledOnceForAllBuckets() {
    String index =
        TestNode.index(
            TEXT,
            IntStream.range(0, 100)
                .mapToObj(k -> json("{body: 'Lansing', kind: %s}", "k" + k))
                .toArray());
    TestNode.withSetting(
        "indices.breaker.request.limit",
        "20mb",
        () ->
            assertEquals(
                100,
                served(
                        index,
                        "{size: 0, ext: {fuzzy_substring: {"
                            + OCR
                            + ", query: 'Lansing', common_word_penalty: 0.5}}, aggs: {a: {terms:"
                            + " {field: 'kind', size: 100}, aggs: {b: {top_hits: {}}}}}}")
                    .findValues("similarity")
                    .size()));
  }

  private static JsonNode served(String index, String template, Object... values) {
    JsonNode response = TestNode.search(index, template, values);
    assertEquals(0, response.at("/_shards/failed").asInt(), response.get("_shards").toString());
    return response;
  }

  static void emptyTheCache(String setting, String value) {
    TestNode.withSetting(
        CACHE + setting,
        value,
        () -> TestNode.await("the lists to go", () -> lists().get("size_in_bytes").asLong() == 0));
  }

  private static JsonNode lists() {
    return TestNode.stats("/_fuzzy_substring/stats").get("lists");
  }
}
