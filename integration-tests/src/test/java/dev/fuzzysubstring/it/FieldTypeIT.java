package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.it.Responses.spans;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.rescorer.Match;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldTypeIT {
  private static final String MAPPING = "{body: {type: 'fuzzy_substring'}}";

  @Test
  void matchIsAnNGramSearch() {
    String index =
        TestNode.index(
            MAPPING,
            "{body: 'the harbour'}",
            "{body: 'DETERM INED'}",
            "{body: 'k7'}",
            "{body: 'valve K7'}");
    assertEquals(List.of(1), ids(TestNode.search(index, "{query: {match: {body: 'determined'}}}")));
    assertEquals(List.of(2, 3), ids(TestNode.search(index, "{query: {match: {body: 'K7'}}}")));
    assertEquals(List.of(0), ids(TestNode.search(index, "{query: {match: {body: 'u'}}}")));
    assertEquals(List.of(), ids(TestNode.search(index, "{query: {match: {body: ' '}}}")));
    assertEquals(
        List.of(1),
        ids(
            TestNode.search(
                index, "{query: {multi_match: {query: 'determined', fields: ['body']}}}")));
    assertRefused(TestNode.trySearch(index, "{query: {match_phrase: {body: 'the harbour'}}}"));
    assertRefused(TestNode.trySearch(index, "{sort: ['body']}"), "body");
  }

  @Test
  void longValuesAndQueriesWork() {
    String value = new String(new Random(3).ints(200_000, 0x4E00, 0x9000).toArray(), 0, 200_000);
    String index = TestNode.index(MAPPING, "{body: 'short'}", json("{body: ['first', %s]}", value));
    assertEquals(
        List.of(1),
        ids(
            TestNode.search(
                index,
                "{_source: false, query: {match: {body: %s}}}",
                value.substring(100_000, 150_000))));
    JsonNode response =
        TestNode.search(
            index,
            "{_source: false, query: {fuzzy_substring: {field: 'body', query: %s}}}",
            value.substring(199_000));
    assertEquals(
        List.of(new Match(1, 199_000, 200_000, value.substring(199_000), 1)),
        spans(hits(response).get(0)));
  }

  @Test
  void existsAndFieldsWork() {
    String index =
        TestNode.index(
            MAPPING, "{body: ['a', 'b']}", "{body: ''}", "{body: null}", "{body: []}", "{}");
    JsonNode response =
        TestNode.search(index, "{query: {exists: {field: 'body'}}, fields: ['body']}");
    assertEquals(List.of(0, 1), ids(response));
    assertEquals(json("['a', 'b']"), response.at("/hits/hits/0/fields/body"));
    assertFalse(
        TestNode.http()
            .call("GET /" + index + "/_field_caps?fields=body")
            .findValue("aggregatable")
            .asBoolean());
  }

  @Test
  void mappingShowsOnlyWhatDiffersFromTheDefaults() {
    String index =
        TestNode.index(
            "{a: {type: 'fuzzy_substring', ignore: ['case', 'accents', 'typography',"
                + " 'extra_spaces']}, b: {type: 'fuzzy_substring', gram_size: 9, ignore: []}}");
    assertEquals(
        json(
            "{a: {type: 'fuzzy_substring'}, b: {type: 'fuzzy_substring', gram_size: 9, ignore:"
                + " []}}"),
        TestNode.http().call("GET /" + index + "/_mapping").findValue("properties"));
  }

  @Test
  void statsCountDocumentsByStageAndAlgorithm() {
    String index =
        TestNode.index(MAPPING, "{body: 'the lantern'}", "{body: 'nretnal'}", "{body: 'zzzzzzz'}");
    JsonNode before = TestNode.stats("/_fuzzy_substring/stats");
    TestNode.search(
        index, "{query: {fuzzy_substring: {field: 'body', query: 'lantern', algorithm: 'rle'}}}");
    TestNode.search(
        index,
        "{query: {fuzzy_substring: {field: 'body', query: 'lantern', min_similarity: 1, algorithm:"
            + " 'contour'}}}");
    JsonNode after = TestNode.stats("/_fuzzy_substring/stats");
    Function<String, List<Integer>> growth =
        names ->
            Stream.of(names.split(" ", -1))
                .map(name -> after.findValue(name).asInt() - before.findValue(name).asInt())
                .toList();
    assertEquals(
        List.of(6, 2, 1, 1, 2),
        growth.apply("seen pruned_by_grams pruned_by_count pruned_by_scan compared"));
    assertEquals(List.of(0, 0, 1, 1), growth.apply("dense sparse rle contour"));
  }

  @Test
  void crossFieldsCutsTheQueryForEachField() {
    String index =
        TestNode.index(
            "{a: {type: 'fuzzy_substring'}, b: {type: 'fuzzy_substring', gram_size: 5}, c: {type:"
                + " 'fuzzy_substring', ignore: []}}",
            "{a: 'harbour'}",
            "{b: 'harbour'}",
            "{c: 'HARBOUR'}",
            "{a: 'quay'}");
    assertEquals(
        Set.of(0, 1, 2),
        Set.copyOf(
            ids(
                TestNode.search(
                    index,
                    "{query: {multi_match: {query: 'HARBOUR', type: 'cross_fields', fields: ['a',"
                        + " 'b', 'c']}}}"))));
  }

  @Test
  void analyzeShowsTheGrams() {
    assertEquals(
        List.of("caf", "afe", "fe", "e"),
        TestNode.http()
            .call(
                "POST /" + TestNode.index(MAPPING) + "/_analyze",
                json("{field: 'body', text: 'Café'}"))
            .findValuesAsText("token"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "query: {prefix: {body: 'h'}}",
        "query: {wildcard: {body: 'h*'}}",
        "query: {regexp: {body: 'h.*'}}",
        "query: {fuzzy: {body: 'har'}}",
        "query: {range: {body: {gte: 'a'}}}",
        "query: {term: {body: {value: 'HAR', case_insensitive: true}}}",
        "query: {query_string: {query: 'h?r', fields: ['body']}}",
        "sort: ['body']",
        "aggs: {a: {terms: {field: 'body'}}}",
        "aggs: {a: {cardinality: {field: 'body'}}}"
      })
  void whatNeedsWordsIsRefused(String section) {
    assertRefused(
        TestNode.trySearch(TestNode.index(MAPPING, "{body: 'harbour'}"), "{" + section + "}"),
        "[body] has type [fuzzy_substring]");
  }
}
