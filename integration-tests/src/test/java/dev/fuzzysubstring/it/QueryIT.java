package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.it.Responses.scores;
import static dev.fuzzysubstring.it.Responses.texts;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The query in every place where a query can stand, on a text field and on the field type. */
@ParameterizedClass
@ValueSource(strings = {"text", "fuzzy_substring"})
class QueryIT {
  private static final JsonNode TIDE = query("body", "tide mill", "");
  private final String index;

  QueryIT(String type) {
    index =
        TestNode.indexWith(
            "{number_of_shards: 2}",
            ("{properties: {body: {type: 'T'}, title: {type: 'T'}, year: {type: 'long'}, notes:"
                    + " {type: 'nested', properties: {text: {type: 'T'}, replies: {type: 'nested',"
                    + " properties: {text: {type: 'T'}}}}}}}")
                .replace("'T'", "'" + type + "'"),
            "{body: 'tide rnill', title: 'lantern', year: 1}",
            "{body: 'a tide mill', title: 'quay', year: 2, notes: [{text: 'road'}, {text: ['x',"
                + " 'the lantrn'], replies: [{text: 'no'}, {text: 'a lamtern'}]}]}",
            "{body: 'old road', title: 'tidemill', year: 3, notes: {text: 'tide mill'}}");
  }

  @Test
  void inEachBoolClause() {
    assertEquals(List.of(1, 0), ids(search("{query: {bool: {must: %s}}}", TIDE)));
    assertEquals(
        List.of(1, 2, 0),
        ids(search("{query: {bool: {should: [%s, %s]}}}", TIDE, query("title", "tide mill", ""))));
    JsonNode filtered = search("{query: {bool: {filter: [%s, {term: {year: 1}}]}}}", TIDE);
    assertEquals(List.of(0f), scores(filtered));
    assertEquals(List.of("0:tide rnill"), texts(filtered));
    assertEquals(List.of(2), ids(search("{query: {bool: {must_not: %s}}}", TIDE)));
  }

  @Test
  void mustNotAndPostFilterReportNoSpans() {
    JsonNode response =
        search(
            "{query: {bool: {must_not: {bool: {must: [%s, {term: {year: 1}}]}}}}, post_filter: %s}",
            TIDE, TIDE);
    assertEquals(List.of(1), ids(response));
    assertEquals(List.of(), texts(response));
  }

  @Test
  void disMaxWithBoosts() {
    JsonNode response =
        search(
            "{explain: true, query: {dis_max: {queries: [%s, %s]}}}",
            TIDE, query("title", "tide mill", "boost: 2"));
    assertEquals(List.of(2 * (16f / 17), 1f, 16f / 19), scores(response));
    hits(response).forEach(hit -> assertEquals(hit.get("_score"), hit.at("/_explanation/value")));
  }

  @Test
  void spansComeInRequestOrderAndOnce() {
    JsonNode hit =
        search(
                "{ext: {fuzzy_substring: [%s, %s]}, rescore: {fuzzy_substring: %s}, query: {bool:"
                    + " {should: [%s, %s], filter: %s, must: {constant_score: {filter: %s}}}}}",
                json("{field: 'body', query: 'a', _name: 'six'}"),
                json("{field: 'body', query: 'mill', _name: 'one'}"),
                json("{field: 'body', query: 'a', _name: 'five'}"),
                query("body", "mill", "_name: 'one'"),
                query("body", "tide", "_name: 'two'"),
                query("title", "quay", "_name: 'three'"),
                query("body", "e m", "_name: 'four'"))
            .at("/hits/hits/0");
    assertEquals(
        List.of("one", "two", "three", "four", "five", "six"),
        hit.at("/fields/_fuzzy_substring").findValuesAsText("name"));
    assertEquals(4, hit.get("matched_queries").size());
  }

  @Test
  void nestedReportsSpansInInnerHits() {
    String highlighted =
        "inner_hits: {highlight: {fields: {'notes.*': {type: 'fuzzy_substring'}, %s: {type:"
            + " 'fuzzy_substring'}}}}";
    JsonNode response =
        search(
            "{query: {nested: {path: 'notes', query: %s, "
                + highlighted
                + "}}, rescore: {fuzzy_substring: {field: 'body', query: 'road'}}}",
            query("notes.text", "lantern", ""),
            "notes.text");
    assertEquals(List.of(1), ids(response));
    assertEquals(List.of(), texts(response));
    JsonNode inner = response.at("/hits/hits/0/inner_hits/notes");
    assertEquals(List.of("1:lantrn"), texts(inner));
    assertEquals(
        json("{'notes.text': ['the <em>lantrn</em>']}"), inner.at("/hits/hits/0/highlight"));

    response =
        search(
            "{_source: false, query: {nested: {path: 'notes.replies', query: %s, inner_hits:"
                + " {_source: false}}}}",
            query("notes.replies.text", "lantern", ""));
    assertEquals(List.of("0:lamtern"), texts(response.at("/hits/hits/0/inner_hits/notes.replies")));
  }

  @Test
  void countsAndAggregations() {
    assertEquals(
        2,
        TestNode.http()
            .call("POST /" + index + "/_count", json("{query: %s}", TIDE))
            .get("count")
            .asInt());
    JsonNode request =
        json(
            "{size: 0, query: %s, aggs: {years: {sum: {field: 'year'}}, lit: {filter: %s}, notes:"
                + " {nested: {path: 'notes'}, aggs: {lit: {filter: %s}}}}}",
            TIDE, query("title", "lantern", ""), query("notes.text", "lantern", ""));
    JsonNode aggregations = TestNode.http().search(index, request).get("aggregations");
    assertEquals(
        json(
            "{years: {value: 3.0}, lit: {doc_count: 1}, notes: {doc_count: 2, lit: {doc_count:"
                + " 1}}}"),
        aggregations);
    assertEquals(aggregations, TestNode.http().search(index, request).get("aggregations"));
  }

  @Test
  void aCachedResponseEqualsAFreshOne() {
    Function<JsonNode, List<JsonNode>> cached =
        query ->
            hits(
                TestNode.http()
                    .call(
                        "POST /" + index + "/_search?request_cache=true",
                        json("{explain: true, query: %s}", query)));
    assertEquals(cached.apply(TIDE), cached.apply(TIDE));
    assertEquals(
        2,
        TestNode.http()
            .call("GET /" + index + "/_stats/request_cache")
            .findValue("hit_count")
            .asInt());
    assertEquals(1, cached.apply(query("body", "tide mill", "min_similarity: 0.9")).size());
  }

  @Test
  void sortsSearchAfterAndScroll() {
    JsonNode page = search("{size: 1, query: %s, sort: [{year: 'desc'}], search_after: [2]}", TIDE);
    assertEquals(List.of("0:tide rnill"), texts(page));
    JsonNode first =
        TestNode.http()
            .call("POST /" + index + "/_search?scroll=1m", json("{size: 1, query: %s}", TIDE));
    JsonNode scroll = json("{scroll_id: %s}", first.get("_scroll_id"));
    assertEquals(
        List.of("0:tide rnill"), texts(TestNode.http().call("POST /_search/scroll", scroll)));
    TestNode.assertBreakerIsReleased();
  }

  @Test
  void profileExplainValidateAndWrapper() {
    assertTrue(
        search("{profile: true, query: %s}", TIDE)
            .get("profile")
            .findValuesAsText("description")
            .contains("fuzzy_substring(body:tide mill)"));
    assertEquals(
        1,
        TestNode.http()
            .call("POST /" + index + "/_explain/1", json("{query: %s}", TIDE))
            .at("/explanation/value")
            .asDouble());
    assertFalse(
        TestNode.http()
            .call("POST /" + index + "/_explain/2", json("{query: %s}", TIDE))
            .get("matched")
            .asBoolean());
    assertTrue(
        TestNode.http()
            .call("POST /" + index + "/_validate/query?rewrite=true", json("{query: %s}", TIDE))
            .get("valid")
            .asBoolean());
    assertEquals(
        List.of("0:tide mill"),
        texts(
            search(
                "{query: {wrapper: {query: %s}}}",
                Base64.getEncoder().encodeToString(TIDE.toString().getBytes(UTF_8)))));
    TestNode.assertBreakerIsReleased();
  }

  @Test
  void inAFilteredAliasAndAQueryRescorer() {
    TestNode.http()
        .call("PUT /" + index + "/_alias/" + index + "-tides", json("{filter: %s}", TIDE));
    assertEquals(List.of(0, 1), ids(TestNode.search(index + "-tides", "{sort: ['year']}")));
    JsonNode rescored = search("{rescore: {query: {rescore_query: %s}}}", TIDE);
    assertEquals(List.of(1, 0, 2), ids(rescored));
    assertEquals(List.of("0:tide mill"), texts(rescored));
  }

  private JsonNode search(String template, Object... values) {
    return TestNode.search(index, template, values);
  }

  private static JsonNode query(String field, String text, String more) {
    return json(
        "{fuzzy_substring: %s}",
        object("{field: %s, query: %s}", field, text).setAll(object("{" + more + "}")));
  }

  @Test
  void theBuiltInRescorerReadsOnlyItsWindow() {
    String many =
        TestNode.index(
            "{body: {type: 'text'}}", Collections.nCopies(3000, "{body: 'old road'}").toArray());
    for (JsonNode query :
        List.of(
            TIDE,
            json("{bool: {should: [%s, {term: {body: 'quay'}}]}}", TIDE),
            json("{bool: {must_not: {bool: {must_not: %s}}}}", TIDE))) {
      int before = TestNode.stats("/_fuzzy_substring/stats").findValue("seen").asInt();
      TestNode.search(many, "{rescore: {window_size: 3, query: {rescore_query: %s}}}", query);
      assertEquals(3, TestNode.stats("/_fuzzy_substring/stats").findValue("seen").asInt() - before);
    }
  }

  @Test
  void aRetrieverThatHidesItsQueryGetsSpansFromExt() {
    assertEquals(
        List.of("0:tide mill"),
        texts(
            search(
                "{size: 2, track_total_hits: false, retriever: {rescorer: {retriever: {standard:"
                    + " {query: %s}}, rescore: {query: {rescore_query: {match_all: {}}}}}}, ext:"
                    + " %s}",
                TIDE, TIDE)));
  }
}
