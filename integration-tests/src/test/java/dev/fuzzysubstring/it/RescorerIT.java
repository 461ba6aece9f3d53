package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.it.Responses.scores;
import static dev.fuzzysubstring.it.Responses.spans;
import static dev.fuzzysubstring.it.Responses.texts;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rescorer's scores, alone and beside Elasticsearch's other features. */
class RescorerIT {
  private static final JsonNode CLAUSE = json("{field: 'body', query: 'tide mill'}");
  private static final String FIRST_STAGE =
      "query: {function_score: {field_value_factor: {field: 'rank'}}}";
  private static final List<String> BODIES =
      List.of("old road", "tide rnill", "a tide mill", "tidemill", "quay", "tide mill again");
  private static final String PROPERTIES =
      "{body: {type: 'text'}, rank: {type: 'float'}, group: {type: 'keyword'}, vector: {type:"
          + " 'dense_vector', dims: 2, similarity: 'l2_norm'}}";
  private static final Object[] DOCUMENTS =
      IntStream.range(0, 6)
          .mapToObj(
              id ->
                  json(
                      "{body: %s, rank: %s, group: %s, vector: [%s, 1]}",
                      BODIES.get(id), 6 - id, "g" + id / 2, id))
          .toArray();
  private static String index;
  private static String sharded;

  @BeforeAll
  static void createIndices() {
    index = TestNode.index(PROPERTIES, DOCUMENTS);
    sharded =
        TestNode.indexWith("{number_of_shards: 2}", "{properties: " + PROPERTIES + "}", DOCUMENTS);
  }

  @Test
  void hitsPastTheWindowScoreAsMissesButHaveSpans() {
    JsonNode response =
        TestNode.search(
            index, "{" + FIRST_STAGE + ", rescore: {window_size: 4, fuzzy_substring: %s}}", CLAUSE);
    assertEquals(List.of(2, 3, 1, 0, 4, 5), ids(response));
    assertEquals(1 + 0.001 * 4 / 5, scores(response).get(0), 1e-7);
    assertEquals(0.001 / 2, scores(response).get(5), 1e-9);
    assertEquals("tide mill", spans(hits(response).get(5)).get(0).text());
  }

  @ParameterizedTest
  @CsvSource({"total, 11, 12", "multiply, 24, 0", "avg, 5.5, 6", "max, 8, 12", "min, 3, 0"})
  void scoreModes(String mode, float ofMatch, float ofMiss) {
    JsonNode response =
        TestNode.search(
            index,
            "{"
                + FIRST_STAGE
                + ", rescore: {fuzzy_substring: {field: 'body', query: 'tide mill', score_mode: %s,"
                + " query_weight: 2, rescore_query_weight: 3}}}",
            mode);
    assertEquals(
        List.of(ofMatch, ofMiss),
        Stream.of(2, 0).map(id -> scores(response).get(ids(response).indexOf(id))).toList());
  }

  @Test
  void explanationsEqualScoresInsideAndOutsideTheWindowAlsoWhenCached() {
    JsonNode ours = json("{window_size: 2, fuzzy_substring: %s}", CLAUSE);
    JsonNode builtIn = json("{window_size: 10, query: {rescore_query: {match: {body: 'quay'}}}}");
    JsonNode weighted =
        json(
            "{window_size: 3, fuzzy_substring: {field: 'body', query: 'road', max_edits: 1,"
                + " score_mode: 'avg'}}");
    for (String target : List.of(index, sharded)) {
      for (List<JsonNode> chain :
          List.of(
              List.of(ours),
              List.of(ours, builtIn),
              List.of(builtIn, ours),
              List.of(weighted, ours))) {
        JsonNode request = json("{explain: true, " + FIRST_STAGE + ", rescore: %s}", chain);
        List<JsonNode> fresh =
            hits(TestNode.http().call("POST /" + target + "/_search?request_cache=true", request));
        assertEquals(6, fresh.size());
        fresh.forEach(
            hit ->
                assertEquals(
                    hit.get("_score").asDouble(),
                    hit.at("/_explanation/value").asDouble(),
                    1e-6,
                    hit.toString()));
        assertEquals(
            fresh,
            hits(TestNode.http().call("POST /" + target + "/_search?request_cache=true", request)));
      }
    }
  }

  @Test
  void explanationShowsTheSpanAndThePlan() {
    JsonNode similarity =
        TestNode.search(
                index,
                "{explain: true, query: {ids: {values: ['3']}}, rescore: {fuzzy_substring: %s}}",
                CLAUSE)
            .at("/hits/hits/0/_explanation/details/0");
    assertTrue(similarity.get("description").asText().contains("[0, 8) \"tidemill\""));
    assertEquals(
        List.of("8", "9", "8", "0.5"),
        similarity.get("details").findValuesAsText("value").subList(0, 4));
    assertTrue(
        similarity
            .at("/details/4/description")
            .asText()
            .startsWith(
                "algorithm: dense, chosen for a region of 9 rows by 8 columns; matches: 12"),
        similarity.toString());
  }

  @Test
  void pagingPastTheWindowReturnsEachHitOnce() {
    // First-stage scores so large that the tie breaker cannot tell them apart, rising with the id.
    Object[] documents =
        IntStream.range(0, 40)
            .mapToObj(id -> json("{body: %s, rank: %s}", BODIES.get(id % 6), 100_000 + id))
            .toArray();
    for (int shards : new int[] {1, 3}) {
      String many =
          TestNode.indexWith(
              "{number_of_shards: " + shards + "}", "{properties: " + PROPERTIES + "}", documents);
      List<Integer> seen =
          IntStream.range(0, 10)
              .boxed()
              .flatMap(
                  page ->
                      ids(
                          TestNode.search(
                              many,
                              "{from: %s, size: 4, "
                                  + FIRST_STAGE
                                  + ", rescore: {window_size: 3, fuzzy_substring: %s}}",
                              4 * page,
                              CLAUSE))
                          .stream())
              .sorted()
              .toList();
      assertEquals(IntStream.range(0, 40).boxed().toList(), seen);
    }
  }

  @Test
  void collapseAndItsInnerHits() {
    JsonNode response =
        TestNode.search(
            index,
            "{"
                + FIRST_STAGE
                + ", collapse: {field: 'group', inner_hits: {name: 'all'}}, rescore:"
                + " {fuzzy_substring: %s}}",
            CLAUSE);
    assertEquals(List.of(2, 0, 4), ids(response));
    assertEquals(List.of("0:tide mill"), texts(response));
    assertEquals(List.of(2, 3), ids(response.at("/hits/hits/0/inner_hits/all")));
  }

  @Test
  void knnIsRescoredOrGivenSpans() {
    String knn = "knn: {field: 'vector', query_vector: [0.9, 1], k: 3, num_candidates: 10}";
    assertEquals(
        List.of(2, 1, 0),
        ids(TestNode.search(sharded, "{" + knn + ", rescore: {fuzzy_substring: %s}}", CLAUSE)));
    JsonNode response =
        TestNode.search(sharded, "{" + knn + ", ext: {fuzzy_substring: %s}}", CLAUSE);
    assertEquals(scores(TestNode.search(sharded, "{" + knn + "}")), scores(response));
    assertEquals(List.of("0:tide rnill"), texts(response));
  }

  @Test
  void topHitsAreRescoredAndHaveSpans() {
    JsonNode response =
        TestNode.search(
            index,
            "{size: 2, explain: true, "
                + FIRST_STAGE
                + ", rescore: {window_size: 2, fuzzy_substring: %s}, ext: {fuzzy_substring: %s},"
                + " aggs: {groups: {terms: {field: 'group'}, aggs: {best: {top_hits: {explain:"
                + " true, highlight: {fields: {body: {type: 'fuzzy_substring'}}}}}}}}}",
            CLAUSE,
            CLAUSE);
    JsonNode last = response.at("/aggregations/groups/buckets/2/best");
    assertEquals(List.of(5, 4), ids(last));
    assertEquals(List.of("0:tide mill"), texts(last));
    assertEquals("<em>tide mill</em> again", last.at("/hits/hits/0/highlight/body/0").asText());
    Stream.concat(hits(response).stream(), hits(last).stream())
        .forEach(hit -> assertEquals(hit.get("_score"), hit.at("/_explanation/value")));
    TestNode.assertBreakerIsReleased();
  }

  @Test
  void theRescorerRetrieverGetsItsSpansFromExt() {
    JsonNode response =
        TestNode.search(
            sharded,
            "{size: 3, retriever: {rescorer: {retriever: {standard: {"
                + FIRST_STAGE
                + "}}, rescore: {window_size: 10, fuzzy_substring: %s}}}, ext: {fuzzy_substring:"
                + " %s}, highlight: {fields: {body: {type: 'fuzzy_substring'}}}}",
            CLAUSE,
            CLAUSE);
    assertEquals(List.of(2, 5, 3), ids(response));
    assertEquals(List.of("0:tide mill"), texts(response));
    assertEquals("a <em>tide mill</em>", response.at("/hits/hits/0/highlight/body/0").asText());
  }

  @Test
  void multiSearchKeepsGoodAndBadApart() {
    String lines =
        Stream.of(CLAUSE, json("{field: 'rank', query: 'x'}"))
            .map(clause -> "{}\n" + json("{rescore: {fuzzy_substring: %s}}", clause) + "\n")
            .collect(Collectors.joining());
    JsonNode responses =
        TestNode.http().call("POST /" + index + "/_msearch", lines).get("responses");
    assertEquals(List.of("0:tide mill"), texts(responses.get(0)));
    assertEquals(400, responses.at("/1/status").asInt());
  }

  @Test
  void anIndexWithoutTheFieldFailsItsShardsUnlessIgnored() {
    String both = index + "," + TestNode.index("{other: {type: 'text'}}", "{other: 'tide mill'}");
    for (String section : List.of("rescore", "query", "ext")) {
      JsonNode failed =
          TestNode.trySearch(both, "{%s: {fuzzy_substring: %s}}", section, CLAUSE).json();
      assertEquals(1, failed.at("/_shards/failed").asInt(), failed.toString());
      JsonNode response =
          TestNode.search(
              both,
              "{%s: {fuzzy_substring: {field: 'body', query: 'tide mill', unit: 'token',"
                  + " ignore_unmapped: true}}}",
              section);
      assertEquals(section.equals("query") ? 2 : 7, hits(response).size());
      assertEquals(2, response.findValues("_fuzzy_substring").size());
    }
  }

  @Test
  void elasticsearchItselfRefusesSortsAndScrolls() {
    assertRefused(
        TestNode.trySearch(index, "{sort: ['rank'], rescore: {fuzzy_substring: %s}}", CLAUSE),
        "[sort]");
    assertRefused(
        TestNode.http()
            .send(
                "POST /" + index + "/_search?scroll=1m",
                json("{rescore: {fuzzy_substring: %s}}", CLAUSE)),
        "scroll");
  }
}
