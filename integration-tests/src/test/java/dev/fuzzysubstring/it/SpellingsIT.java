package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.rescorer.TextOracle;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code common_word_penalty} and the aggregation, on a real node. */
class SpellingsIT {
  private static final String BODY =
      "{type: 'text', fields: {raw: {type: 'keyword'}, fuzzy: {type: 'fuzzy_substring', gram_size:"
          + " 5, index_options: 'passages'}}}";
  private static final int LANDINGS = 400;
  private static String index;

  /** After the landings come "Lansing", "LanBlng" and a document with both kinds. */
  @BeforeAll
  static void createIndex() {
    index =
        TestNode.index(
            "{body: "
                + BODY
                + ", code: {type: 'keyword'}, alone: {type: 'fuzzy_substring'}, blind: {type:"
                + " 'text', index: false}}",
            Stream.concat(
                    Collections.nCopies(LANDINGS, "the troops were landing there").stream(),
                    Stream.of(
                        "Mr Lansing spoke", "Mr LanBlng spoke", "at the landing, Mr Lansinq."))
                .map(text -> json("{body: %s}", text))
                .toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "field: 'body'",
        "field: 'body.fuzzy'",
        "field: 'body.raw'",
        "field: 'body.fuzzy', num_candidates: 500"
      })
  void aCommonWordIsNoHit(String more) {
    JsonNode response =
        TestNode.search(
            index, "{explain: true, query: %s, highlight: {fields: {body: {}}}}", name(more));
    assertEquals(List.of(LANDINGS, LANDINGS + 2, LANDINGS + 1), ids(response));
    assertEquals(
        "at the landing, Mr <em>Lansinq</em>.",
        response.at("/hits/hits/1/highlight/body/0").asText());
    hits(response).forEach(hit -> assertEquals(hit.get("_score"), hit.at("/_explanation/value")));
    assertEquals(List.of("0.0", "0.0", "0.0"), response.findValuesAsText("penalty"));
  }

  @Test
  void aSpanThatIsLeftReportsItsPenaltyInEverySection() {
    JsonNode clause = name("common_word_penalty: 0.2");
    for (String search :
        List.of(
            "query: {bool: {filter: %s, must: %s}}",
            "query: %s, rescore: %s", "query: %s, ext: %s")) {
      JsonNode hit =
          hits(TestNode.search(
                  index, "{explain: true, " + search + "}", json("{ids: {values: ['0']}}"), clause))
              .get(0);
      JsonNode span = hit.at("/fields/_fuzzy_substring/0");
      assertEquals(
          List.of(6f / 7, 1f, 0.5f / 7),
          Stream.of("similarity", "edits", "penalty")
              .map(key -> span.get(key).floatValue())
              .toList());
      if (!search.contains("ext")) {
        assertEquals(5.5 / 7, hit.get("_score").asDouble(), 1e-3);
        JsonNode count = hit.get("_explanation");
        assertTrue(
            count
                .toString()
                .contains(
                    "{\"value\":401,\"description\":\"a, documents whose [body] holds"
                        + " \\\"landing\\\""),
            count.toString());
      }
    }
  }

  @Test
  void explainSaysWhyASpanWasDropped() {
    Map.of("", "and penalty 0.178", "exclude: ['Landing']", "is in [exclude]")
        .forEach(
            (more, words) -> {
              JsonNode answer =
                  TestNode.http()
                      .call("POST /" + index + "/_explain/0", json("{query: %s}", name(more)));
              assertTrue(
                  !answer.get("matched").asBoolean()
                      && answer.at("/explanation/description").asText().contains(words),
                  answer.toString());
            });
  }

  @Test
  void whatCannotWorkIsRefused() {
    for (String field : List.of("code", "alone", "blind")) {
      assertRefused(
          TestNode.trySearch(index, "{query: %s}", name("field: '" + field + "'")),
          "[common_word_penalty]",
          "indexed [text] field");
    }
    assertRefused(
        TestNode.trySearch(
            index, "{query: %s}", name("exclude: " + Collections.nCopies(1001, "'a'"))),
        "[exclude]",
        "1000");
    Map.of(
            "min_shared: 3",
            "[min_shared]",
            "num_candidates: 3",
            "[num_candidates]",
            "unit: 'token'",
            "[unit]",
            "by: 'word'",
            "[by]",
            "size: 0",
            "[size]",
            "field: 'nope'",
            "[nope]")
        .forEach(
            (bad, word) ->
                assertRefused(
                    TestNode.trySearch(
                        index,
                        "{aggs: {a: {fuzzy_substring: %s}}}",
                        object("{field: 'body', query: 'Lansing'}")
                            .<JsonNode>setAll(object("{" + bad + "}"))),
                    word));
  }

  @Test
  void theAggregationAnswersAsTermsDoesOnTheSpellingsOfBruteForce() {
    Random random = new Random(26);
    int buckets = 0;
    for (int round = 0; round < 5; round++) {
      RandomClause clause =
          Stream.generate(() -> RandomClause.next(random))
              .filter(
                  next -> !next.parameters().has("unit") && !next.parameters().has("min_shared"))
              .findFirst()
              .orElseThrow();
      Function<List<String>, JsonNode> fields =
          values ->
              json(
                  "{body: %s, spelt: %s, n: %s}",
                  values, TextOracle.spellings(clause.pattern(), values), random.nextInt(3));
      String properties =
          RandomClause.MAPPING.replaceFirst("}$", ", spelt: {type: 'keyword'}, n: {type: 'long'}");
      String own =
          TestNode.indexWith(
              "{number_of_shards: " + (1 + round % 3) + "}",
              "{properties: "
                  + properties
                  + ", notes: {type: 'nested', properties: "
                  + properties
                  + "}}}}",
              RandomClause.corpus(random, 30).stream()
                  .map(fields)
                  .map(
                      document ->
                          ((ObjectNode) document.deepCopy())
                              .set(
                                  "notes",
                                  json(
                                      "[%s, %s]",
                                      document,
                                      fields.apply(RandomClause.corpus(random, 1).get(0)))))
                  .toArray());
      for (String sizes : List.of("", "size: 2, shard_size: 3", "size: 500")) {
        for (String place :
            List.of(
                "{a: {<>, meta: {m: 1}}}",
                "{a: {<>, aggs: {b: {sum: {field: 'n'}}, c: {top_hits: {size: 1, _source: false,"
                    + " sort: ['_doc']}}}}}",
                "{p: {terms: {field: 'n'}, aggs: {a: {<>}}}}",
                "{p: {nested: {path: 'notes'}, aggs: {a: {<>, aggs: {b: {reverse_nested:"
                    + " {}}}}}}}")) {
          String prefix = place.contains("notes") ? "notes." : "";
          ObjectNode ours =
              clause
                  .parameters()
                  .deepCopy()
                  .put("field", prefix + clause.parameters().get("field").asText())
                  .setAll(object("{" + sizes + "}"));
          JsonNode expected =
              aggregate(
                  own,
                  place.replace("<>", "terms: %s"),
                  object("{" + sizes + "}")
                      .put("field", prefix + "spelt")
                      .put("execution_hint", "map"));
          assertEquals(
              expected,
              aggregate(own, place.replace("<>", "fuzzy_substring: %s"), ours),
              ours + place);
          buckets += expected.findValues("key").size();
        }
      }
      TestNode.http().call("DELETE /" + own);
    }
    assertTrue(buckets > 300, buckets + " buckets");
  }

  @Test
  void theAggregationDropsWhatTheQueryDrops() {
    assertEquals(
        List.of("landing", "lanblng", "lansing", "lansinq"),
        aggregate(index, "{a: %s}", name("common_word_penalty: 0")).findValuesAsText("key"));
    assertEquals(
        List.of("lanblng", "lansinq"),
        aggregate(index, "{a: %s}", name("exclude: ['lansing']")).findValuesAsText("key"));
  }

  @Test
  void theAggregationKeepsToTheNodesLimits() {
    TestNode.withSetting(
        "search.max_buckets",
        3,
        () ->
            assertRefused(
                TestNode.trySearch(index, "{aggs: {a: %s}}", name("common_word_penalty: 0")),
                "search.max_buckets"));
    String bases =
        TestNode.index(
            "{body: {type: 'text', index: false}}",
            json("{body: %s}", LimitsIT.letters("acgt", 2_000_000)));
    JsonNode endless = json("{size: 0, aggs: {a: {fuzzy_substring: %s}}}", LimitsIT.endless());
    assertTrue(
        TestNode.http()
            .search(bases, ((ObjectNode) endless.deepCopy()).put("timeout", "100ms"))
            .get("timed_out")
            .asBoolean());
    TestNode.withSetting(
        "indices.breaker.request.limit",
        "5mb",
        () ->
            assertEquals(
                429, TestNode.http().send("POST /" + bases + "/_search", endless).status()));
    TestNode.assertBreakerIsReleased();
    TestNode.assertCancels(TestNode.http(), bases, endless, 3_000_000);
    TestNode.assertBreakerIsReleased();
  }

  private static JsonNode aggregate(String target, String aggregations, JsonNode clause) {
    return TestNode.http()
        .call(
            "POST /" + target + "/_search?typed_keys",
            json("{size: 0, aggs: " + aggregations + "}", clause))
        .get("aggregations");
  }

  private static JsonNode name(String more) {
    return json(
        "{fuzzy_substring: %s}",
        object(
                "{field: 'body.fuzzy', query: 'Lansing', costs: 'ocr', whole_words: true,"
                    + " common_word_penalty: 0.5}")
            .<JsonNode>setAll(object("{" + more + "}")));
  }
}
