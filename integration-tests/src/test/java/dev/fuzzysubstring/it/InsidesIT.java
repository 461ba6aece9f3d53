package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.elasticsearch.Version;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * One test for each class of {@code plugin.insides}. It fails where the class's trick stops
 * working.
 */
class InsidesIT {
  private static final String BODY =
      "{type: 'fuzzy_substring', gram_size: 6, index_options: 'passages'}";
  private static final String PHRASE = "determined by the arbitrators";
  private static final JsonNode NESTED_CLAUSE =
      json("{fuzzy_substring: {field: 'notes.body', query: %s}}", PHRASE);
  private static String index;

  @BeforeAll
  static void createIndex() {
    index =
        TestNode.index(
            "{body: "
                + BODY
                + ", id: {type: 'long'}, notes: {type: 'nested', properties: {body: "
                + BODY
                + ", words: {type: 'text'}, v: {type: 'dense_vector', dims: 2, similarity:"
                + " 'l2_norm'}}}}",
            IntStream.range(0, 40)
                .mapToObj(
                    id ->
                        json(
                            "{id: %s, body: %s, notes: {body: %s, words: %s, v: [%s, 1]}}",
                            id,
                            id < 6 ? PHRASE.substring(id) : "other",
                            id == 7 ? PHRASE : "other",
                            id == 7 ? PHRASE : "other",
                            id))
                .toArray());
  }

  @Test
  void innerQueries() {
    // Only the query within the bool tells that the filter is on the nested documents.
    assertEquals(
        List.of(7),
        ids(
            TestNode.search(
                index,
                "{query: {nested: {path: 'notes', query: {fuzzy_substring: {field: 'notes.body',"
                    + " query: %s, num_candidates: 1, filter: {bool: {must: {more_like_this:"
                    + " {fields: ['notes.words'], like: %s, min_term_freq: 1, min_doc_freq:"
                    + " 1}}}}}}}}}",
                PHRASE,
                PHRASE)));
  }

  @Test
  void scopes() {
    assertRefused(TestNode.trySearch(index, "{query: %s}", NESTED_CLAUSE), "is nested");
    assertEquals(
        List.of(0),
        ids(
            TestNode.search(
                index,
                "{query: {nested: {path: 'notes', query: {knn: {field: 'notes.v', query_vector: [9,"
                    + " 1], k: 1, filter: {fuzzy_substring: {field: 'body', query: %s,"
                    + " min_similarity: 1}}}}}}}",
                PHRASE)));
    assertEquals(
        "<em>" + PHRASE + "</em>",
        TestNode.search(
                index,
                "{query: {term: {id: 7}}, highlight: {highlight_query: %s, fields: {'notes.body':"
                    + " {type: 'fuzzy_substring'}}}}",
                NESTED_CLAUSE)
            .at("/hits/hits/0/highlight/notes.body/0")
            .asText());
  }

  @Test
  void nestedFieldHint() {
    assumeTrue(
        TestNode.version().onOrAfter(Version.fromString("9.2.0")),
        "kNN filters are on parents before 9.2");
    assertEquals(
        List.of(7),
        ids(
            TestNode.search(
                index,
                "{knn: {field: 'notes.v', query_vector: [0, 1], k: 1, filter: %s}}",
                NESTED_CLAUSE)));
  }

  @Test
  void outerQueries() {
    String inner = "{fuzzy_substring: {field: 'body', query: '" + PHRASE + "', num_candidates: 2}}";
    String outer =
        "{query: {fuzzy_substring: {field: 'body', query: '"
            + PHRASE
            + "', num_candidates: 9, filter: "
            + inner
            + "}}}";
    TestNode.http()
        .call(
            "PUT /" + index + "/_alias/" + index + "-late",
            json("{filter: {range: {id: {gte: 3}}}}"));
    assertEquals(List.of(3, 4), ids(TestNode.search(index + "-late", outer)));
    TestNode.http()
        .call(
            "PUT /" + index + "/_alias/" + index + "-rest",
            json("{filter: {bool: {must: " + inner + ", must_not: {term: {id: 0}}}}}"));
    assertEquals(List.of(1), ids(TestNode.search(index + "-rest", outer)));
  }

  @Test
  void cancellation() {
    String bases =
        TestNode.index(
            "{body: {type: 'text', index: false}}",
            json("{body: %s}", LimitsIT.letters("acgt", 1_000_000)));
    JsonNode response =
        TestNode.search(
            bases,
            "{_source: false, timeout: '100ms', query: {fuzzy_substring: %s}}",
            LimitsIT.endless());
    // Elasticsearch's own checks come only between documents.
    assertEquals(
        List.of(true, 0), List.of(response.get("timed_out").asBoolean(), hits(response).size()));
  }

  @Test
  void timedRescoreContext() {
    String bases =
        TestNode.index(
            "{body: {type: 'text', index: false}}",
            json("{body: %s}", LimitsIT.letters("acgt", 1_000_000)));
    for (String rescorer :
        List.of("{fuzzy_substring: %s}", "{query: {rescore_query: {fuzzy_substring: %s}}}")) {
      JsonNode response =
          TestNode.search(
              bases,
              "{size: 0, timeout: '300ms', aggs: {a: {top_hits: {_source: false}}}, rescore: "
                  + rescorer
                  + "}",
              LimitsIT.endless().put("max_matches", 0));
      assertEquals(
          List.of(true, 1.0),
          List.of(
              response.get("timed_out").asBoolean(),
              response.at("/aggregations/a/hits/hits/0/_score").asDouble()));
    }
  }

  @Test
  void windowedRescoreContext() {
    long before = seen();
    TestNode.search(
        index,
        "{query: {term: {id: 9}}, rescore: {query: {rescore_query: {fuzzy_substring: {field:"
            + " 'body', query: %s}}}}}",
        PHRASE);
    assertEquals(1, seen() - before);
  }

  private static long seen() {
    JsonNode documents = TestNode.stats("/_fuzzy_substring/stats").get("documents");
    return documents.get("seen").asLong() - documents.get("pruned_by_grams").asLong();
  }
}
