package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.elements;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.elasticsearch.Version;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a query can stand, ours gives what the equivalent {@code match} gives. */
class ParityIT {
  private static final String PLACES =
"""
{query: <body harbour>}
{query: {bool: {must: [<body harbour>, <title quay>]}}}
{query: {bool: {should: [<body harbour>, <body mill>]}}}
{query: {bool: {should: [<body harbour>, <body mill>, <title tide>], minimum_should_match: 2}}}
{query: {bool: {filter: <body harbour>, must_not: <title quay>}}}
{query: {bool: {must: {match: {title: 'quay'}}, should: <body harbour>}}}
{query: {dis_max: {queries: [<body harbour>, <title quay>], tie_breaker: 0.5}}}
{query: {boosting: {positive: <body harbour>, negative: <title quay>, negative_boost: 0.5}}}
{query: {constant_score: {filter: <body harbour>, boost: 3}}}
{query: {function_score: {query: <body harbour>, functions: [{filter: <title quay>, weight: 2}], min_score: 0.5}}}
{query: {bool: {should: [{bool: {_name: 'a', must: <body harbour>}}, {bool: {_name: 'b', must: <title quay>}}]}}}
{query: <body harbour>, explain: true, profile: true}
{post_filter: <body harbour>}
{query: <body harbour>, collapse: {field: 'group', inner_hits: {name: 'all', sort: ['year']}}, sort: ['year']}
{knn: {field: 'v', query_vector: [3.1, 1], k: 5, num_candidates: 50, filter: <body harbour>}}
{query: {knn: {field: 'v', query_vector: [3.1, 1], k: 5, num_candidates: 50, filter: <body harbour>}}}
{rescore: {window_size: 7, query: {rescore_query: <body harbour>, rescore_query_weight: 2, score_mode: 'max'}}, explain: true}
{rescore: [{window_size: 30, query: {rescore_query: {bool: {should: [<body harbour>, <title quay>]}}}}, {window_size: 9, query: {rescore_query: {bool: {must_not: <body mill>}}}}]}
{query: <body harbour>, rescore: {window_size: 50, fuzzy_substring: {field: 'title', query: 'quay', max_matches: 0}}}
{rescore: {window_size: 50, query: {rescore_query: <body harbour>}}, aggs: {a: {terms: {field: 'group'}, aggs: {b: {top_hits: {size: 20, _source: false}}}}}}
{retriever: {standard: {query: <body harbour>, filter: <title quay>}}}
{retriever: {knn: {field: 'v', query_vector: [3.1, 1], k: 5, num_candidates: 50, filter: <body harbour>}}}
{retriever: {rescorer: {retriever: {standard: {query: <body harbour>}}, rescore: {window_size: 50, query: {rescore_query: <title quay>}}}}}
{aggs: {a: {filter: <body harbour>, aggs: {b: {sum: {field: 'year'}}}}}}
{aggs: {a: {filters: {other_bucket: true, filters: {b: <body harbour>, c: <title quay>}}}}}
{query: <body harbour>, aggs: {a: {global: {}, aggs: {b: {filter: <title quay>}}}}}
{query: <body harbour>, aggs: {a: {significant_terms: {field: 'group', min_doc_count: 1, background_filter: <body harbour>}}, b: {terms: {field: 'group'}}}}
""";
  private static final String NESTED_PLACES =
"""
{query: {nested: {path: 'chunks', query: <chunks.t harbour>, score_mode: 'sum', inner_hits: {size: 9}}}}
{query: {nested: {path: 'chunks', query: {bool: {should: [<chunks.t harbour>, <chunks.t mill>]}}}}, explain: true}
{query: {nested: {path: 'chunks', query: {bool: {must_not: <chunks.t harbour>}}}}}
{query: {bool: {must: <body mill>, must_not: {nested: {path: 'chunks', query: <chunks.t harbour>}}}}}
{query: {nested: {path: 'chunks', query: {knn: {field: 'chunks.v', query_vector: [3.1, 1], k: 5, num_candidates: 99, filter: <title quay>}}}}}
{knn: {field: 'chunks.v', query_vector: [3.1, 1], k: 5, num_candidates: 99, filter: <title quay>}}
{aggs: {a: {nested: {path: 'chunks'}, aggs: {b: {filter: <chunks.t harbour>, aggs: {c: {reverse_nested: {}, aggs: {d: {filter: <body mill>}}}}}}}}}
{rescore: {window_size: 20, query: {rescore_query: {nested: {path: 'chunks', query: <chunks.t harbour>}}}}}
{query: {bool: {must: [{match: {title: 'quay'}}, {nested: {path: 'chunks', query: <chunks.t harbour>}}]}}, highlight: {fields: {title: {}}}}
{sort: [{'chunks.n': {nested: {path: 'chunks', filter: <chunks.t harbour>}}}, 'year']}
""";

  /**
   * Before 9.2, a filter on the children of nested vectors finds nothing, with {@code match} too.
   */
  private static final String CHILD_FILTERS =
      """
      {query: {nested: {path: 'chunks', query: {knn: {field: 'chunks.v', query_vector: [3.1, 1], k: 5, num_candidates: 99, filter: <chunks.t quay>}}}}}
      {knn: {field: 'chunks.v', query_vector: [3.1, 1], k: 5, num_candidates: 99, filter: <chunks.t quay>}}
      """;

  private static final List<String> FLAT = List.of("parity-fresh", "parity-worn");
  private static final List<String> NESTED =
      List.of("parity-nested", "parity-nested-worn", "parity-nested-sharded");
  private static final List<String> ALL = Stream.concat(FLAT.stream(), NESTED.stream()).toList();

  @BeforeAll
  static void createIndices() {
    Parity.createIndex(TestNode.http(), FLAT.get(0), 1, false, false);
    Parity.createIndex(TestNode.http(), FLAT.get(1), 2, false, true);
    Parity.createIndex(TestNode.http(), NESTED.get(0), 1, true, false);
    Parity.createIndex(TestNode.http(), NESTED.get(1), 1, true, true);
    Parity.createIndex(TestNode.http(), NESTED.get(2), 2, true, true);
  }

  static Stream<String> places() {
    Stream<String> highlighted =
        Stream.of("unified", "plain", "fvh")
            .flatMap(
                type ->
                    Stream.of("title", "plain")
                        .filter(field -> !type.equals("fvh") || field.equals("title"))
                        .map(
                            field ->
                                "{query: {bool: {must: [{match: {"
                                    + field
                                    + ": 'quay tide mill'}}, <body harbour>], must_not: <body"
                                    + " road>}}, highlight: {type: '"
                                    + type
                                    + "', fields: {"
                                    + field
                                    + ": {}}}}"));
    return Stream.concat(PLACES.lines(), highlighted);
  }

  static Stream<String> nestedPlaces() {
    return (NESTED_PLACES + CHILD_FILTERS).lines();
  }

  @ParameterizedTest
  @MethodSource("places")
  void inEveryPlace(String place) {
    ALL.forEach(index -> compare(index, place));
  }

  @ParameterizedTest
  @MethodSource("nestedPlaces")
  void inEveryNestedPlace(String place) {
    assumeTrue(
        !CHILD_FILTERS.contains(place)
            || TestNode.version().onOrAfter(Version.fromString("9.2.0")));
    NESTED.forEach(index -> compare(index, place));
  }

  /** Where {@code match} finds nothing for lack of support, ours must not fail or find more. */
  @Test
  void asAFilterOnTheChildrenOfNestedVectors() {
    for (String place : CHILD_FILTERS.lines().toList()) {
      for (Parity.Form form : Parity.Form.values()) {
        NESTED.forEach(
            index ->
                assertEquals(
                    results(index, Parity.builtIn(place)),
                    results(index, Parity.ours(place, form))));
      }
    }
  }

  @Test
  void asAnAliasFilter() {
    for (String index : ALL) {
      TestNode.http()
          .call(
              "PUT /" + index + "/_alias/" + index + "-match",
              Parity.builtIn("{filter: <body harbour>}"));
      for (Parity.Form form : Parity.Form.values()) {
        TestNode.http()
            .call(
                "PUT /" + index + "/_alias/" + index + "-ours",
                Parity.ours("{filter: <body harbour>}", form));
        for (String search :
            List.of(
                "{}",
                "{query: {match: {title: 'quay'}}, highlight: {fields: {title: {}}}}",
                "{query: {nested: {path: 'chunks', ignore_unmapped: true, query: {knn: {field:"
                    + " 'chunks.v', query_vector: [3.1, 1], k: 5, num_candidates: 99}}}}}",
                "{knn: {field: 'v', query_vector: [3.1, 1], k: 5, num_candidates: 50}}")) {
          JsonNode expected = results(index + "-match", json(search));
          assertTrue(
              expected.at("/hits/total/value").asInt() > 0
                  || (FLAT.contains(index) && search.contains("chunks")),
              index + search);
          assertEquals(expected, results(index + "-ours", json(search)), index + form + search);
        }
      }
    }
  }

  /** Ours marks what the default highlighter marks for {@code match}. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{query: <title quay>, highlight: {fields: {title: {}, plain: {}}}}",
        "{query: <title quay>, highlight: {require_field_match: false, fields: {title: {}, plain:"
            + " {}}}}",
        "{highlight: {highlight_query: <title quay>, fields: {title: {}}}}",
        "{highlight: {highlight_query: <chunks.t quay>, fields: {'chunks.t': {}}}}",
        "{query: {nested: {path: 'chunks', query: <chunks.t quay>}}, highlight: {fields:"
            + " {'chunks.t': {}}}}",
        "{query: {nested: {path: 'chunks', query: <chunks.t quay>, inner_hits: {highlight: {fields:"
            + " {'chunks.t': {}}}}}}}"
      })
  void ourHighlighter(String place) {
    for (String index : NESTED) {
      // The default highlighter's term vectors are of no use on nested fields, so the plain one
      // stands in.
      JsonNode expected =
          results(
              index, Parity.builtIn(place.replace("highlight: {", "highlight: {type: 'plain', ")));
      assertTrue(expected.toString().contains("<em>quay</em>"));
      for (Parity.Form form : Parity.Form.values()) {
        JsonNode request =
            Parity.ours(
                place.replace("highlight: {", "highlight: {type: 'fuzzy_substring', "), form);
        request
            .findValues("fuzzy_substring")
            .forEach(clause -> ((ObjectNode) clause).put("max_matches", 9));
        assertEquals(expected, results(index, request), index + form);
      }
    }
  }

  private static void compare(String index, String place) {
    JsonNode expected = results(index, Parity.builtIn(place));
    assertTrue(expected.at("/hits/total/value").asInt() > 0, index);
    for (Parity.Form form : Parity.Form.values()) {
      assertEquals(expected, results(index, Parity.ours(place, form)), index + " " + form);
    }
  }

  /** Hits, scores, highlights and aggregations, without what only one side has. */
  private static JsonNode results(String index, JsonNode request) {
    ObjectNode response =
        (ObjectNode) TestNode.http().search(index, ((ObjectNode) request).put("size", 50));
    for (JsonNode hit : response.findValues("hits").stream().flatMap(ParityIT::allHits).toList()) {
      ((ObjectNode) hit).remove(List.of("fields", "_source"));
      if (hit.has("_explanation")) {
        ((ObjectNode) hit).set("_explanation", hit.at("/_explanation/value"));
      }
    }
    return response.retain("hits", "aggregations");
  }

  private static Stream<JsonNode> allHits(JsonNode hits) {
    return elements(hits.path("hits")).stream()
        .flatMap(
            hit ->
                Stream.concat(
                    Stream.of(hit), hit.findValues("hits").stream().flatMap(ParityIT::allHits)));
  }
}
