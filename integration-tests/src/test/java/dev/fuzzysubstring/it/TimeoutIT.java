package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.elasticsearch.Version;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Wherever a clause can stand, a timeout stops it. The node's counters tell how far it got: to
 * compare all documents would take a minute. The places where Elasticsearch applies no timeout are
 * in the manual.
 */
class TimeoutIT {
  private static final int DOCUMENTS = 2000;

  private static final String PLACES =
      """
      {query: <>}
      {query: {bool: {must_not: <>}}}
      {query: {dis_max: {queries: [<>, {match_all: {}}]}}}
      {query: {boosting: {positive: {match_all: {}}, negative: <>, negative_boost: 0.5}}}
      {query: {function_score: {functions: [{filter: <>, weight: 2}]}}}
      {query: {fuzzy_substring: {field: 'body', query: 'acgtacgtacgtacgt', num_candidates: 9999, max_matches: 0, filter: <>}}}
      {query: <>, sort: ['n']}
      {query: <>, collapse: {field: 'n'}}
      {query: <>, profile: true}
      {post_filter: <>}
      {rescore: {window_size: 9999, query: {rescore_query: <>}}}
      {rescore: {window_size: 9999, query: {rescore_query: {bool: {_name: 'named', must: <>}}}}}
      {rescore: {window_size: 9999, query: {rescore_query: <>}}, aggs: {a: {top_hits: {size: 1, _source: false}}}}
      {query: <>, aggs: {a: {top_hits: {size: 1, _source: false}}}}
      {aggs: {a: {filter: <>}}}
      {aggs: {a: {filters: {other_bucket: true, filters: {b: <>}}}}}
      {aggs: {a: {global: {}, aggs: {b: {filter: <>}}}}}
      {aggs: {a: {terms: {field: 'n', size: 500, collect_mode: 'breadth_first'}, aggs: {b: {filter: <>}}}}}
      {retriever: {standard: {query: <>}}}
      {retriever: {standard: {query: {match_all: {}}, filter: <>}}}
      {knn: {field: 'v', query_vector: [1, 1], k: 5, num_candidates: 50, filter: <>}}
      """;

  private static String index;
  private static String query;

  @BeforeAll
  static void createIndex() {
    index =
        TestNode.indexWith(
            "{number_of_shards: 2, 'merge.policy.segments_per_tier': 50}",
            "{properties: {body: {type: 'fuzzy_substring', gram_size: 6, index_options:"
                + " 'passages'}, n: {type: 'long'}, v: {type: 'dense_vector', dims: 2, similarity:"
                + " 'l2_norm'}}}");
    for (int segment = 0; segment < 4; segment++) {
      TestNode.http()
          .call(
              "POST /" + index + "/_bulk?refresh",
              IntStream.range(0, DOCUMENTS / 4)
                  .mapToObj(
                      n ->
                          "{\"index\":{}}\n"
                              + json(
                                  "{body: %s, n: %s, v: [%s, 1]}",
                                  LimitsIT.letters("acgt", 1000), n, n)
                              + "\n")
                  .collect(Collectors.joining()));
    }
    query = LimitsIT.letters("acgt", 2000);
  }

  static Stream<String> places() {
    return PLACES.lines();
  }

  @ParameterizedTest
  @MethodSource("places")
  void stopsBothFormsOfTheQuery(String place) {
    boolean knn = place.startsWith("{knn");
    Version version = TestNode.version();
    assumeTrue(
        !knn || version.onOrAfter(Version.fromString(version.major == 8 ? "8.19.21" : "9.2.8")),
        "this version applies no timeout to the knn section");
    for (String more : List.of("", ", num_candidates: 9999")) {
      for (String type : knn ? List.of("") : List.of("", "?search_type=dfs_query_then_fetch")) {
        String clause =
            "{fuzzy_substring: {field: 'body', query: '"
                + query
                + "', min_similarity: 0, gap_penalty: 0, algorithm: 'rle', max_matches: 0"
                + more
                + "}}";
        long before = compared();
        JsonNode response =
            TestNode.http()
                .call(
                    "POST /" + index + "/_search" + type,
                    object(place.replace("<>", clause))
                        .put("timeout", "50ms")
                        .put("size", 1)
                        .put("_source", false));
        long compared = compared() - before;
        assertTrue(compared < DOCUMENTS / 4, compared + " were compared: " + type + more);
        // Each place asks about documents, so only a timeout explains that it stopped.
        assertTrue(response.get("timed_out").asBoolean(), type + more);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "terms: {field: 'n', size: 500, collect_mode: 'breadth_first'}",
        "fuzzy_substring: {field: 'body', query: 'a', by: 'query'}",
        "sampler: {shard_size: 9999}"
      })
  void stopsOurAggregationInBucketsThatAreCollectedLate(String outer) {
    String search =
        "{size: 0, timeout: '300ms', aggs: {a: {"
            + outer
            + ", aggs: {b: {fuzzy_substring: {field: 'body', query: %s, min_similarity: 0,"
            + " gap_penalty: 0, algorithm: 'rle'}}}}}}";
    assertTrue(TestNode.search(index, search, query).get("timed_out").asBoolean());
    String strict = "POST /" + index + "/_search?allow_partial_search_results=false";
    assertEquals(
        "search_timeout_exception",
        TestNode.http()
            .send(strict, json(search, query))
            .json()
            .at("/error/root_cause/0/type")
            .asText());
  }

  private static long compared() {
    return TestNode.stats("/_fuzzy_substring/stats").at("/documents/compared").asLong();
  }
}
