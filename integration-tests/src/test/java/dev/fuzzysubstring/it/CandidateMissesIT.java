package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Missed candidates never make a false hit or lose a mark, and the response tells of them. */
class CandidateMissesIT {
  private static final String PHRASE = "determined by the arbitrators";
  private static final String TEXT =
      "{type: 'text', fields: {fuzzy: {type: 'fuzzy_substring', gram_size: 5, index_options:"
          + " 'passages'}}}";
  private static final String MARKED = "<em>Friday</em>: <em>" + PHRASE + "</em>";
  private static String index;

  /** The first 50 of 60 hold the phrase. */
  @BeforeAll
  static void createIndex() {
    index =
        TestNode.index(
            "{body: "
                + TEXT
                + ", v: {type: 'dense_vector', dims: 2}, kind: {type: 'keyword'}, notes: {type:"
                + " 'nested', properties: {kind: {type: 'keyword'}, body: "
                + TEXT
                + "}}}",
            IntStream.range(0, 60)
                .mapToObj(
                    id ->
                        json(
                            "{body: %1$s, v: [1, 1], kind: 'a', notes: {kind: 'b', body: %1$s}}"
                                .replace(
                                    "%1$s", id < 50 ? "'Friday: " + PHRASE + "'" : "'Friday'")))
                .toArray());
    TestNode.http()
        .call("PUT /" + index + "/_alias/" + index + "-a", json("{filter: {term: {kind: 'a'}}}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{query: {bool: {must_not: <>}}}",
        "{query: {bool: {must_not: [<>, {term: {kind: 'z'}}]}}}",
        "{query: {bool: {must_not: {dis_max: {queries: [{constant_score: {filter: <>}}]}}}}}",
        "{post_filter: {bool: {must_not: <>}}}",
        "{query: {bool: {must_not: {nested: {path: 'notes', query: <notes.>}}}}}",
        "{query: {fuzzy_substring: {field: 'body.fuzzy', query: 'friday', num_candidates: 60,"
            + " filter: {bool: {must_not: <>}}}}}",
        "{min_score: 0.9, query: {boosting: {positive: {match_all: {}}, negative: <>,"
            + " negative_boost: 0.1}}}",
        "{query: {function_score: {min_score: 0.9, functions: [{filter: <>, weight: 0.1}, {weight:"
            + " 1}]}}}"
      })
  void whereAMissWouldBeAFalseHitTheClauseIsComplete(String search) {
    JsonNode response = TestNode.search(index, fill(search, 10, ""));
    assertEquals(json("{value: 10, relation: 'eq'}"), response.at("/hits/total"));
    assertTrue(ids(response).stream().allMatch(id -> id >= 50));
  }

  @Test
  void soIsItBesideABucketForAllOthersButNotElsewhere() {
    String facets = "{size: 0, aggs: {a: {filters: {other_bucket: %s, filters: {b: <>}}}}}";
    assertEquals(
        List.of("50", "10"),
        TestNode.search(index, fill(facets, 10, ""), true).findValuesAsText("doc_count").stream()
            .sorted(Comparator.reverseOrder())
            .toList());
    assertEquals(
        List.of("10"),
        TestNode.search(index, fill(facets, 10, ""), false).findValuesAsText("doc_count"));
    for (String occur : List.of("must", "filter", "should")) {
      assertEquals(
          10,
          TestNode.search(
                  index,
                  fill(
                      "{query: {bool: {" + occur + ": <>, must_not: {term: {kind: 'z'}}}}}",
                      10,
                      ""))
              .at("/hits/total/value")
              .asInt());
    }
  }

  @Test
  void soIsItInAnAliasWhoseScoresDecide() {
    TestNode.http()
        .call(
            "PUT /" + index + "/_alias/" + index + "-unlike",
            json(
                fill(
                    "{filter: {function_score: {min_score: 0.5, functions: [{filter: <>, weight:"
                        + " 0}]}}}",
                    10,
                    "")));
    assertEquals(
        IntStream.range(50, 60).boxed().toList(),
        ids(TestNode.search(index + "-unlike", "{size: 60}")));
  }

  @Test
  void soIsItWhereNothingCouldTellThatCandidatesRanOut() {
    JsonNode nearest =
        TestNode.search(
            index, fill("{knn: {field: 'v', query_vector: [1, 1], k: 60, filter: <>}}", 10, ""));
    assertEquals(json("{value: 50, relation: 'eq'}"), nearest.at("/hits/total"));
    JsonNode terms =
        TestNode.search(
            index,
            fill(
                "{query: {ids: {values: ['0']}}, aggs: {a: {significant_terms: {field: 'kind',"
                    + " background_filter: <>}}}}",
                10,
                ""));
    assertEquals(50, terms.at("/aggregations/a/bg_count").asInt());
  }

  @Test
  void terminateAfterDoesNotHideThatCandidatesRanOut() {
    for (int time = 0; time < 2; time++) {
      JsonNode response =
          TestNode.search(index, fill("{size: 0, terminate_after: 1000, query: <>}", 10, ""));
      assertEquals(json("{value: 10, relation: 'gte'}"), response.at("/hits/total"));
      assertTrue(response.get("terminated_early").asBoolean());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{query: {boosting: {positive: <>, negative: {term: {kind: 'z'}}, negative_boost: 0.1}}}",
        "{min_score: 0.5, query: {function_score: {query: <>, functions: [{weight: 1}]}}}",
        "{query: {function_score: {functions: [{filter: <>, weight: 2}]}}}",
        "{query: {nested: {path: 'notes', query: {dis_max: {queries: [<notes.>]}}}}}",
        "{post_filter: {constant_score: {filter: <>}}}",
        "{aggs: {a: {global: {}, aggs: {b: {filter: <>}}}}}"
      })
  void whereAMissOnlyLosesAHitCandidatesAreUsed(String search) {
    assertTrue(TestNode.search(index, fill(search, 10, "")).path("terminated_early").asBoolean());
  }

  @Test
  void aRetrieverOverOthersKeepsTheirCandidates() {
    String search =
        "{retriever: {rescorer: {retriever: {standard: {query: <>}}, rescore: {window_size: 10,"
            + " query: {rescore_query: {match_all: {}}}}}}}";
    assertEquals(10, TestNode.search(index, fill(search, 10, "")).at("/hits/total/value").asInt());
  }

  @Test
  void underMustNotTheFilterStillHolds() {
    assertEquals(
        59,
        TestNode.search(
                index,
                fill(
                    "{query: {bool: {must_not: <>}}}",
                    10,
                    ", filter: {ids: {values: ['3', '55']}}"))
            .at("/hits/total/value")
            .asInt());
  }

  @Test
  void theTotalIsALowerBoundWhenCandidatesRunOut() {
    // Without hits, the second answer comes from the request cache.
    for (int size : List.of(5, 0, 0)) {
      for (int candidates : List.of(10, 59, 60)) {
        JsonNode response =
            TestNode.search(
                index,
                fill("{size: %s, query: <>, aggs: {a: {terms: {field: 'kind'}}}}", candidates, ""),
                size);
        assertEquals(
            json(
                "{value: %s, relation: %s}",
                Math.min(50, candidates), candidates < 60 ? "gte" : "eq"),
            response.at("/hits/total"));
        assertEquals(candidates < 60, response.path("terminated_early").asBoolean());
      }
    }
    assertTrue(
        TestNode.http()
                .call("GET /" + index + "/_stats/request_cache")
                .findValue("hit_count")
                .asInt()
            >= 3);
    assertTrue(
        TestNode.search(index, fill("{track_total_hits: true, query: <>}", 10, ""))
            .get("terminated_early")
            .asBoolean());
    assertEquals(
        "eq",
        TestNode.search(index, fill("{rescore: {query: {rescore_query: <>}}}", 10, ""))
            .at("/hits/total/relation")
            .asText());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{nested: {path: 'notes', query: {term: {'notes.kind': 'b'}}}}",
        "{term: {body: 'by'}}",
        "{term: {kind: 'a'}}"
      })
  void highlightingKeepsOtherMarksAndChoosesNoCandidates(String filter) {
    for (String target : List.of(index, index + "-a")) {
      JsonNode before = TestNode.stats("/_fuzzy_substring/stats");
      JsonNode response =
          TestNode.search(
              target,
              fill(
                  "{query: {bool: {must: [{match: {body: 'friday'}}, <>]}}, highlight: {fields:"
                      + " {body: {}}}}",
                  10,
                  ", filter: " + filter));
      assertEquals(
          Collections.nCopies(10, json("{body: [%s]}", MARKED)), response.findValues("highlight"));
      JsonNode after = TestNode.stats("/_fuzzy_substring/stats");
      assertEquals(
          List.of(1, 10),
          Stream.of("searches", "seen")
              .map(key -> after.findValue(key).asInt() - before.findValue(key).asInt())
              .toList());
    }
  }

  @Test
  void soItDoesInInnerHitsAndBesideMustNot() {
    String inner =
        "{size: 1, query: {nested: {path: 'notes', inner_hits: {highlight: {fields: {'notes.body':"
            + " {}}}}, query: {bool: {must: [{match: {'notes.body': 'friday'}}, <notes.>]}}}}}";
    for (JsonNode response :
        List.of(
            TestNode.search(index, fill(inner, 10, ", filter: {term: {kind: 'a'}}")),
            TestNode.search(index + "-a", fill(inner, 10, "")))) {
      assertEquals(json("{'notes.body': [%s]}", MARKED), response.findValue("highlight"));
    }
    assertEquals(
        json("{body: [%s]}", "<em>Friday</em>: " + PHRASE),
        TestNode.search(
                index,
                fill(
                    "{query: {bool: {must: {match: {body: 'friday'}}, filter: {ids: {values:"
                        + " ['1']}}, must_not: <>}}, highlight: {fields: {body: {}}}}",
                    10,
                    ", filter: {term: {kind: 'z'}}"))
            .findValue("highlight"));
  }

  @Test
  void aProfileShowsTheFilterWithinTheClause() {
    JsonNode roots =
        TestNode.search(
                index, fill("{profile: true, query: <>}", 10, ", filter: {term: {kind: 'a'}}"))
            .at("/profile/shards/0/searches/0/query");
    assertEquals(1, roots.size());
    assertTrue(roots.findValuesAsText("description").contains("kind:a"), roots.toString());
  }

  private static String fill(String search, int candidates, String more) {
    return search.replaceAll(
        "<([a-z.]*)>",
        "{fuzzy_substring: {field: '$1body.fuzzy', query: '"
            + PHRASE
            + "', num_candidates: "
            + candidates
            + more
            + "}}");
  }
}
