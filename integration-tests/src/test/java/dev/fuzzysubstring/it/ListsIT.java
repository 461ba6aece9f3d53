package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.tools.node.Json.elements;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.TextSamples;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code queries}, held to the {@code dis_max} of its entries on a real node. */
class ListsIT {
  private static final String MAPPING =
      RandomClause.MAPPING.replaceFirst("}$", ", title: {type: 'text'}, n: {type: 'long'}}");

  private static final List<String> ALPHABETS =
      List.of("abcdefghilmnorstuéß", "абвгдежзиклмно", "中国首都文化北京港务委员会", "कखगािीुमनरस");

  private static final List<String> MEASURES =
      List.of(
          "max_edits: 1",
          "max_edits: 2, transpositions: true",
          "costs: 'ocr', min_similarity: 0.85",
          "costs: 'ocr'",
          "min_similarity: 0.93",
          "min_similarity: 0.6, gap_penalty: 0.1",
          "max_edits: 0",
          "max_edits: 1.2, costs: ['ocr', {among: ['ab', 'о', '中'], cost: 0}]");

  private static final String NAME = "field: 'body.fuzzy', whole_words: true, max_edits: 1";

  @Test
  void aListIsTheDisMaxOfItsEntries() {
    Random random = new Random(27);
    List<String> names = Stream.generate(() -> name(random)).limit(60).toList();
    String index =
        TestNode.indexWith(
            "{number_of_shards: 2}",
            "{properties: " + MAPPING + "}",
            IntStream.range(0, 30)
                .mapToObj(
                    n ->
                        json(
                            "{body: [%s, %s], title: %s, n: %s}",
                            text(random, names, n == 0 ? 300 : 6),
                            text(random, names, 2),
                            text(random, names, 1),
                            n % 3))
                .toArray());
    int spans = 0;
    for (int round = 0; round < 48; round++) {
      ObjectNode shared =
          object(
              "{" + MEASURES.get(round % MEASURES.size()) + ", max_matches: %s, _name: 'all'}",
              1 + random.nextInt(3));
      shared.setAll(
          object(
              List.of(
                      "{field: 'body'}",
                      "{field: 'body.fuzzy'}",
                      "{fields: ['title^2', 'body.fuzzy']}")
                  .get(round % 3)));
      boolean tokens = !shared.has("costs") && round % 13 == 0;
      boolean whole = !tokens && random.nextBoolean();
      if (tokens) {
        shared.put("unit", "token");
      } else if (random.nextBoolean()) {
        shared.set(
            "ignore", json("%s", TextSamples.ignore(random).stream().map(Names::of).toList()));
      }
      if (whole) {
        shared.put("whole_words", true).put("common_word_penalty", random.nextInt(2));
      }
      List<ObjectNode> entries = entries(random, names, whole);
      ObjectNode list = shared.deepCopy().set("queries", json("%s", entries));
      List<JsonNode> clauses =
          entries.stream()
              .map(
                  entry -> json("{fuzzy_substring: %s}", shared.deepCopy().<JsonNode>setAll(entry)))
              .toList();
      String search =
          "{size: 50, sort: ['_score', {n: 'asc'}], highlight: {fields: {body: {}, title: {}}},"
              + " query: %s}";
      List<JsonNode> expected =
          hits(TestNode.search(index, search, json("{dis_max: {queries: %s}}", clauses)));
      List<JsonNode> actual =
          hits(TestNode.search(index, search, json("{fuzzy_substring: %s}", list)));
      assertEquals(essence(expected), essence(actual), list.toString());
      for (JsonNode span : json("%s", actual).findParents("query_index")) {
        assertEquals(entries.get(span.get("query_index").asInt()).get("_name"), span.get("name"));
        spans++;
      }
      assertEquals(entryCounts(expected), counts(index, list, "query"), list.toString());
      JsonNode best =
          TestNode.search(
              index,
              "{size: 3, track_total_hits: false, explain: true, query: {fuzzy_substring: %s}}",
              list);
      assertEquals(
          expected.stream().limit(3).map(hit -> hit.get("_score").floatValue()).toList(),
          Responses.scores(best));
      hits(best).forEach(hit -> assertEquals(hit.get("_score"), hit.at("/_explanation/value")));
    }
    assertTrue(spans > 2000, spans + " spans");
  }

  @Test
  void onlyDocumentsWithAPieceAreComparedAndAListIsCompiledOnce() {
    String index =
        TestNode.indexWith(
            "{number_of_shards: 3}",
            "{properties: " + MAPPING + "}",
            IntStream.range(0, 60)
                .mapToObj(
                    n ->
                        json(
                            "{body: %s}",
                            n == 7 ? "said Ada Ternpleton, sir" : "Ada Temple and no one"))
                .toArray());
    Random random = new Random(1);
    List<String> names =
        Stream.concat(
                Stream.generate(() -> name(random) + " " + name(random)).limit(10_000),
                Stream.of("Ada Templeton"))
            .toList();
    JsonNode before = TestNode.stats("/_fuzzy_substring/stats");
    for (int size = 1; size < 4; size++) {
      JsonNode span =
          TestNode.search(
                  index,
                  "{size: %s, query: {fuzzy_substring: {field: 'body.fuzzy', whole_words: true,"
                      + " costs: 'ocr', max_edits: 0.9, queries: %s}}}",
                  size,
                  names)
              .at("/hits/hits/0/fields/_fuzzy_substring/0");
      assertEquals(
          List.of("Ada Ternpleton", "10000"),
          List.of(span.path("text").asText(), span.path("query_index").asText()));
    }
    JsonNode after = TestNode.stats("/_fuzzy_substring/stats");
    assertEquals(
        List.of(1L, 3L),
        Stream.of("/lists/compiled", "/documents/compared")
            .map(count -> after.at(count).asLong() - before.at(count).asLong())
            .toList());
    TestNode.assertBreakerIsReleased();
  }

  @Test
  void theRescorerExtAndTheAggregationTakeAList() {
    String index =
        TestNode.index(
            MAPPING,
            json("{body: 'Robert Landing', n: 1}"),
            json("{body: 'Robert Lansinq, Ada Templeton', n: 2}"),
            json("{body: 'Ada Templeton', n: 3}"));
    ObjectNode list =
        object(
            "{"
                + NAME
                + ", queries: ['Ada Templeton', {query: 'Robert Lansing', _name: 'p', exclude:"
                + " 'Robert Landing'}]}");
    assertEquals(
        List.of(1, 2, 0),
        Responses.ids(TestNode.search(index, "{rescore: {fuzzy_substring: %s}}", list)));
    assertEquals(
        List.of("0", "1", "0"),
        TestNode.search(index, "{ext: {fuzzy_substring: %s}}", list)
            .findValuesAsText("query_index"));
    assertEquals(
        Map.of("ada templeton", 2L, "robert lansinq", 1L), counts(index, list, "spelling"));
    assertEquals(
        Map.of("one", 2L),
        counts(index, object("{" + NAME + ", query: 'Ada Templeton', _name: 'one'}"), "query"));
    assertEquals(
        json(
            "[{key: 'Ada Templeton', doc_count: 2, n: {value: 5.0}}, {key: 'p', doc_count: 1, n:"
                + " {value: 2.0}}]"),
        TestNode.search(
                index,
                "{aggs: {a: {fuzzy_substring: %s, aggs: {n: {sum: {field: 'n'}}}}}}",
                list.deepCopy().put("by", "query"))
            .at("/aggregations/a/buckets"));
    assertEquals(
        List.of(),
        hits(TestNode.search(index, "{query: {fuzzy_substring: {field: 'body', queries: []}}}")));
    assertTrue(
        TestNode.http()
            .call("POST /" + index + "/_explain/0", json("{query: {fuzzy_substring: %s}}", list))
            .at("/explanation/description")
            .asText()
            .contains("no entry of [queries]"));
  }

  @Test
  void twoClausesWithTheSameListReportOneAfterTheOther() {
    String index = TestNode.index(MAPPING, json("{body: 'Ada Lansing', title: 'Ada Lansing'}"));
    String clause =
        "{fuzzy_substring: {fields: %s, ignore_unmapped: true, queries: ['Ada', 'Lansing']}}";
    assertEquals(
        List.of("body", "body", "title", "title"),
        TestNode.search(
                index,
                "{query: {bool: {should: [" + clause + ", " + clause + "]}}}",
                List.of("body"),
                List.of("unmapped", "title"))
            .findValuesAsText("field"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
queries: 'a' | [queries] must be an array
queries: ['a', ''] | entry [1] of [queries]: [query] must not be empty
queries: ['a', 'b', '  '] | entry [2] of [queries]: [query] must not be empty, but is after [ignore]
queries: [null] | entry [0] of [queries]: [query] must be a string
queries: [['a']] | entry [0] of [queries]: [query] must be a string
queries: [{_name: 'a'}] | requires [query]
queries: [{query: 'a', boost: 2}] | has no parameter [boost]
queries: [{query: 'a', exclude: ['b']}] | entry [0] of [queries]: [exclude] needs [whole_words]
queries: ['a'], query: 'a' | [query] cannot go with [queries]
queries: ['a'], min_shared: 1 | [min_shared] cannot go with [queries]
queries: ['a'], num_candidates: 1 | [num_candidates] cannot go with [queries]
queries: ['a'], algorithm: 'auto' | [algorithm] cannot go with [queries]
""")
  void aBadListIsRefused(String parameters, String reason) {
    assertRefused(
        TestNode.trySearch(
            TestNode.index(MAPPING),
            "{query: {fuzzy_substring: {field: 'body.fuzzy', " + parameters + "}}}"),
        reason);
  }

  @Test
  void aListKeepsToTheNodesLimits() {
    String index = TestNode.index(MAPPING, json("{body: 'Ada Templeton'}"));
    for (String setting :
        List.of("fuzzy_substring.max_queries", "fuzzy_substring.max_queries_length")) {
      TestNode.withSetting(
          setting,
          2,
          () ->
              assertRefused(
                  TestNode.trySearch(
                      index,
                      "{query: {fuzzy_substring: {field: 'body', queries: ['a', 'b', 'c']}}}"),
                  setting));
    }
    Random random = new Random(2);
    ObjectNode search =
        object(
            "{query: {fuzzy_substring: {field: 'body.fuzzy', costs: 'ocr', min_similarity: 0.85,"
                + " queries: %s}}}",
            Stream.generate(() -> word(random, ALPHABETS.get(0), 14)).limit(50_000).toList());
    assertTrue(
        TestNode.http()
            .search(index, search.deepCopy().put("timeout", "1ms"))
            .get("timed_out")
            .asBoolean());
    // Enough for the entries, and not for their table.
    TestNode.withSetting(
        "indices.breaker.request.limit",
        "50mb",
        () ->
            assertEquals(
                429, TestNode.http().send("POST /" + index + "/_search", search).status()));
    TestNode.assertBreakerIsReleased();
  }

  /** Some are short, long, equal to another or the start of one. */
  private static List<ObjectNode> entries(Random random, List<String> names, boolean mayExclude) {
    List<ObjectNode> entries = new ArrayList<>();
    for (int k = 0; k < 25; k++) {
      String name = names.get(random.nextInt(names.size()));
      String query =
          k == 0
              ? name.substring(0, 2)
              : k == 1
                  ? String.join(" ", names.subList(0, 30))
                  : k % 7 == 0 ? name.substring(0, name.length() - 1) : name;
      entries.add(
          object(
              "{query: %s, _name: %s}",
              k == 9 ? entries.get(8).get("query").asText() : query, "e" + k));
      if (mayExclude && k % 5 == 0) {
        entries.get(k).set("exclude", json("[%s]", name));
      }
    }
    return entries;
  }

  private static Map<String, List<JsonNode>> essence(List<JsonNode> hits) {
    Map<String, List<JsonNode>> essence = new TreeMap<>();
    for (JsonNode hit : hits) {
      JsonNode spans = hit.path("fields").deepCopy();
      spans.findParents("query_index").forEach(span -> ((ObjectNode) span).remove("query_index"));
      essence.put(
          hit.get("_id").asText(), List.of(hit.get("_score"), spans, hit.path("highlight")));
    }
    return essence;
  }

  private static Map<String, Long> entryCounts(List<JsonNode> hits) {
    return hits.stream()
        .flatMap(hit -> hit.path("fields").findValuesAsText("name").stream().distinct())
        .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
  }

  private static Map<String, Long> counts(String index, ObjectNode clause, String by) {
    return elements(
            TestNode.search(
                    index,
                    "{size: 0, aggs: {a: {fuzzy_substring: %s}}}",
                    clause.deepCopy().put("by", by).put("size", 100))
                .at("/aggregations/a/buckets"))
        .stream()
        .collect(
            Collectors.toMap(
                bucket -> bucket.get("key").asText(), bucket -> bucket.get("doc_count").asLong()));
  }

  private static String name(Random random) {
    String letters = ALPHABETS.get(Math.max(0, random.nextInt(7) - 3));
    return word(random, letters, 3 + random.nextInt(5))
        + " "
        + word(random, letters, 4 + random.nextInt(6));
  }

  private static String word(Random random, String letters, int length) {
    return new String(
        random.ints(length, 0, letters.length()).map(letters::charAt).toArray(), 0, length);
  }

  /** Names, most of them damaged, between other words. */
  private static String text(Random random, List<String> names, int count) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < count; k++) {
      StringBuilder name =
          new StringBuilder(names.get(random.nextInt(count > 100 ? 4 : names.size())));
      for (int edit = random.nextInt(3); edit > 0; edit--) {
        int at = random.nextInt(name.length());
        name.replace(
            at,
            at + random.nextInt(2),
            List.of("", "e", "rn", "-\n", ".", "<b>").get(random.nextInt(6)));
      }
      text.append(name)
          .append(List.of(" ", ", 𝒳 ", "", "\u0301 ").get(random.nextInt(4)))
          .append(TextSamples.prose(random, 2))
          .append(' ');
    }
    return text.toString();
  }
}
