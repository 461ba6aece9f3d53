package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** With enough candidates, a {@code filter} gives what the same query gives in a {@code bool}. */
class CandidateFilterIT {
  /** Every type of query, with @ for the prefix of a level's fields. */
  private static final String FILTERS =
      """
      {match_all: {}}
      {match_none: {}}
      {ids: {values: ['1', '2']}}
      {term: {'@kind': 'k1'}}
      {terms: {'@kind': ['k1', 'k2']}}
      {terms_set: {'@kind': {terms: ['k1'], minimum_should_match_field: '@one'}}}
      {prefix: {'@kind': 'k1'}}
      {wildcard: {'@kind': '*1'}}
      {regexp: {'@kind': 'k[12]'}}
      {fuzzy: {'@words': 'qay'}}
      {range: {'@n': {gte: 2}}}
      {range: {'@day': {gte: '1900-01-01'}}}
      {range: {'@day': {gte: '1916-01-02'}}}
      {range: {'@day': {gte: '2000-01-01'}}}
      {exists: {field: '@n'}}
      {exists: {field: '@bare'}}
      {exists: {field: '@day'}}
      {match: {'@words': 'quay mill'}}
      {match: {'@words': {query: 'qay', fuzziness: 1}}}
      {match_phrase: {'@words': 'old quay'}}
      {match_phrase_prefix: {'@words': 'old qu'}}
      {match_bool_prefix: {'@words': 'none qu'}}
      {multi_match: {query: 'quay', fields: ['@words', '@bare']}}
      {multi_match: {query: 'quay', type: 'cross_fields', fields: ['@words', '@bare']}}
      {combined_fields: {query: 'quay', fields: ['@words']}}
      {query_string: {query: '@words:quay OR _exists_:@bare'}}
      {simple_query_string: {query: 'qua*', fields: ['@words']}}
      {intervals: {'@words': {match: {query: 'old quay'}}}}
      {more_like_this: {fields: ['@words'], like: 'quay', min_term_freq: 1, min_doc_freq: 1}}
      {span_term: {'@words': 'quay'}}
      {span_first: {match: {span_term: {'@words': 'quay'}}, end: 2}}
      {span_or: {clauses: [{span_multi: {match: {prefix: {'@words': 'qu'}}}}]}}
      {span_near: {clauses: [{span_term: {'@words': 'old'}}, {span_term: {'@words': 'quay'}}], slop: 0}}
      {span_not: {include: {span_term: {'@words': 'quay'}}, exclude: {span_term: {'@words': 'old'}}}}
      {span_within: {little: {span_term: {'@words': 'quay'}}, big: {span_field_masking: {query: {span_term: {'@words': 'quay'}}, field: '@words'}}}}
      {span_containing: {little: {span_term: {'@words': 'quay'}}, big: {span_term: {'@words': 'quay'}}}}
      {geo_distance: {distance: '150km', '@place': [0, 0]}}
      {geo_bounding_box: {'@place': {top_left: [-1, 1], bottom_right: [1.5, -1]}}}
      {geo_shape: {'@place': {shape: {type: 'envelope', coordinates: [[-1, 1], [1.5, -1]]}}}}
      {distance_feature: {field: '@place', origin: [0, 0], pivot: '1km'}}
      {constant_score: {filter: {exists: {field: '@bare'}}}}
      {dis_max: {queries: [{exists: {field: '@bare'}}, {term: {'@kind': 'k1'}}]}}
      {boosting: {positive: {exists: {field: '@bare'}}, negative: {term: {'@kind': 'k1'}}, negative_boost: 0.5}}
      {function_score: {query: {exists: {field: '@bare'}}, weight: 2}}
      {function_score: {functions: [{filter: {term: {'@kind': 'k1'}}, weight: 3}], min_score: 2}}
      {function_score: {field_value_factor: {field: '@n', missing: 0}, min_score: 2}}
      {bool: {filter: [{ids: {values: ['1', '2', '3']}}, {exists: {field: '@bare'}}]}}
      {fuzzy_substring: {field: '@words', query: 'old quay'}}
      {fuzzy_substring: {field: '@body', query: 'the arbitrators', min_similarity: 1, num_candidates: 999, filter: {exists: {field: '@bare'}}}}
      """;

  private static final List<String> LEVELS = List.of("", "a.", "a.b.");
  private static final String BODY =
      "{type: 'fuzzy_substring', gram_size: 6, index_options: 'passages'}";
  private static String index;

  @BeforeAll
  static void createIndex() {
    String fields =
        "body: "
            + BODY
            + ", kind: {type: 'keyword'}, n: {type: 'long'}, one: {type: 'long'}, words: {type:"
            + " 'text'}, bare: {type: 'text', norms: false}, day: {type: 'date', doc_values:"
            + " false}, place: {type: 'geo_point'}";
    Random random = new Random(17);
    index =
        TestNode.index(
            "{"
                + fields
                + ", a: {type: 'nested', properties: {"
                + fields
                + ", b: {type: 'nested', properties: {"
                + fields
                + "}}}}}",
            Stream.generate(() -> document(random, List.of("a", "b"))).limit(16).toArray());
  }

  static Stream<String> filters() {
    return FILTERS.lines();
  }

  @ParameterizedTest
  @MethodSource("filters")
  void onEachLevelAndFromEachBelowIt(String template) {
    for (int own = 0; own < LEVELS.size(); own++) {
      for (int level = 0; level <= own; level++) {
        JsonNode filter = json(template.replace("@", LEVELS.get(level)));
        String wrapped = Base64.getEncoder().encodeToString(filter.toString().getBytes(UTF_8));
        compare(filter, level, own);
        compare(json("{bool: {must_not: %s}}", filter), level, own);
        compare(json("{wrapper: {query: %s}}", wrapped), level, own);
      }
    }
  }

  @Test
  void aNestedQueryJoinsToTheObjectsThatHoldItsOwn() {
    compare(json("{nested: {path: 'a.b', query: {term: {'a.b.kind': 'k1'}}}}"), 1, 1);
    compare(
        json(
            "{bool: {must_not: [{term: {'a.kind': 'k2'}}, {nested: {path: 'a.b', query: {term:"
                + " {'a.b.kind': 'k1'}}}}]}}"),
        1,
        1);
    compare(json("{nested: {path: 'a', query: {term: {'a.kind': 'k1'}}}}"), 0, 2);
  }

  @Test
  void aPatternMayTakeInNestedFields() {
    compare(json("{query_string: {query: 'quay'}}"), 0, 0);
  }

  @Test
  void innerHitsAreKeptOrRefused() {
    JsonNode filter =
        json("{nested: {path: 'a.b', inner_hits: {size: 9}, query: {term: {'a.b.kind': 'k1'}}}}");
    for (int own = 0; own < 2; own++) {
      assertTrue(compare(filter, own, own).toString().contains("\"field\":\"b\""));
    }
    assertRefused(
        TestNode.trySearch(
            index,
            "{query: %s}",
            nest(
                clause(2)
                    .set(
                        "filter",
                        json("{nested: {path: 'a', inner_hits: {}, query: {match_all: {}}}}")),
                2,
                null,
                0)),
        "[filter]",
        "[inner_hits]");
  }

  @Test
  void aFilterThatRulesOutAShardSkipsIt() {
    String indices =
        IntStream.range(0, 3)
            .mapToObj(
                year ->
                    TestNode.index(
                        "{body: " + BODY + ", '@timestamp': {type: 'date'}}",
                        json(
                            "{body: 'by the arbitrators', '@timestamp': %s}",
                            "191" + year + "-01-01")))
            .collect(Collectors.joining(","));
    JsonNode response =
        TestNode.http()
            .call(
                "POST /" + indices + "/_search?pre_filter_shard_size=1",
                json(
                    "{query: {fuzzy_substring: %s}}",
                    clause(0).set("filter", json("{range: {'@timestamp': {gte: '1912-01-01'}}}"))));
    assertEquals(
        List.of(2, 1), List.of(response.at("/_shards/skipped").asInt(), hits(response).size()));
  }

  private static JsonNode compare(JsonNode filter, int level, int own) {
    String search = "{size: 50, _source: false, query: %s}";
    JsonNode expected =
        TestNode.search(index, search, nest(clause(own), own, filter, level)).get("hits");
    JsonNode actual =
        TestNode.search(index, search, nest(clause(own).set("filter", filter), own, null, 0))
            .get("hits");
    // Clauses of ours report spans from a bool's filter, but not from another's.
    Stream.of(expected, actual)
        .flatMap(hits -> hits.findParents("fields").stream())
        .forEach(hit -> ((ObjectNode) hit).remove("fields"));
    assertEquals(expected, actual, filter + " from level " + own);
    return actual;
  }

  private static ObjectNode clause(int own) {
    return object(
        "{field: %s, query: 'by the arbitrators', num_candidates: 999, max_matches: 0}",
        LEVELS.get(own) + "body");
  }

  /**
   * A clause on its level, whose score counts the objects that match, with a filter on any level.
   */
  private static JsonNode nest(JsonNode clause, int own, JsonNode filter, int level) {
    JsonNode query = json("{fuzzy_substring: %s}", clause);
    for (int at = own; at >= 0; at--) {
      query =
          filter != null && at == level
              ? json("{bool: {must: %s, filter: %s}}", query, filter)
              : query;
      query =
          at == 0
              ? query
              : json(
                  "{nested: {path: %s, score_mode: 'sum', inner_hits: {size: 9, name: %s, _source:"
                      + " false}, query: %s}}",
                  at == 1 ? "a" : "a.b", "level" + at, query);
    }
    return query;
  }

  private static JsonNode document(Random random, List<String> below) {
    int n = random.nextInt(4);
    ObjectNode document =
        object(
            "{body: %s, kind: %s, one: 1, words: %s}",
            "by the arbitrators".substring(0, 18 - random.nextInt(2)),
            "k" + n,
            List.of("old quay", "quay", "tide mill", "road").get(random.nextInt(4)));
    if (random.nextBoolean()) {
      document.setAll(
          object("{n: %s, bare: 'quay', day: %s, place: [%s, 0]}", n, "1916-01-0" + (1 + n), n));
    }
    for (int count = below.isEmpty() ? 0 : 1 + random.nextInt(3); count > 0; count--) {
      document.withArray(below.get(0)).add(document(random, below.subList(1, below.size())));
    }
    return document;
  }
}
