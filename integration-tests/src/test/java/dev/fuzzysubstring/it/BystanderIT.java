package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.tools.node.Http;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Adding the multi-field changes no search that does not name it. */
class BystanderIT {
  private static final String PROPERTIES =
      "{body: {type: 'text'F}, title: {type: 'text'F}, code: {type: 'keyword'F}, year: {type:"
          + " 'long'}, notes: {type: 'nested', properties: {text: {type: 'text'F}}}}";
  private static final Object[] DOCUMENTS = {
    "{body: 'the harbour wall', title: 'quay', code: 'K-7', year: 1, notes: {text: 'old harbour'}}",
    "{body: 'onion soup with flour', title: 'harbour recipes', code: 'our', year: 2}",
    "{body: ['our wall', 'the harbour master'], title: 'the wall', notes: [{text: 'flour'}, {}]}",
    "{title: 'labour'}"
  };

  private static String without;
  private static List<String> with;

  @BeforeAll
  static void createIndices() {
    without = TestNode.index(PROPERTIES.replace("F", ""), DOCUMENTS);
    with =
        Stream.of("", ", gram_size: 6, index_options: 'passages'")
            .map(
                options ->
                    TestNode.index(
                        PROPERTIES.replace(
                            "F", ", fields: {fuzzy: {type: 'fuzzy_substring'" + options + "}}"),
                        DOCUMENTS))
            .toList();
  }

  static Stream<String> searches() {
    List<String> queries = new ArrayList<>();
    for (String fields :
        List.of("", ", fields: ['*']", ", fields: ['body*']", ", fields: ['b*', 'ti*^2', 'co*']")) {
      for (String text :
          List.of(
              "harbour",
              "NOT harbour",
              "-soup +wall",
              "\"harbour wall\"",
              "\"the wall\"~2",
              "harb*",
              "h?rbour",
              "harbor~1",
              "/harb.*/",
              "[o TO p]",
              "our AND wall",
              "*")) {
        queries.add("{query_string: {query: '" + text + "'" + fields + "}}");
        queries.add("{simple_query_string: {query: '" + text + "'" + fields + "}}");
      }
      for (String type :
          List.of(
              "best_fields",
              "most_fields",
              "cross_fields",
              "phrase",
              "phrase_prefix",
              "bool_prefix")) {
        queries.add("{multi_match: {query: 'harbour wal', type: '" + type + "'" + fields + "}}");
      }
      queries.add("{multi_match: {query: 'harbor', fuzziness: 'AUTO'" + fields + "}}");
    }
    queries.addAll(
        List.of(
            "{query_string: {query: 'harbour', default_field: '*'}}",
            "{query_string: {query: '_exists_:body'}}",
            "{combined_fields: {query: 'harbour wall', fields: ['body*', 'title*']}}",
            "{more_like_this: {like: {_id: '1'}, min_term_freq: 1, min_doc_freq: 1,"
                + " minimum_should_match: 1}}",
            "{more_like_this: {like: {doc: {body: 'harbour'}}, min_term_freq: 1, min_doc_freq: 1}}",
            "{more_like_this: {like: 'harbour', fields: ['body'], min_term_freq: 1, min_doc_freq:"
                + " 1}}",
            "{exists: {field: 'bo*'}}",
            "{nested: {path: 'notes', query: {query_string: {query: 'harbour', fields:"
                + " ['notes.*']}}}}",
            "{nested: {path: 'notes', query: {exists: {field: 'notes'}}}}"));

    List<String> searches = new ArrayList<>();
    queries.forEach(query -> searches.add("{query: " + query + "}"));
    for (String type : List.of("unified", "plain", "fvh", "fuzzy_substring")) {
      for (String fields : List.of("'*'", "'body*'", "body")) {
        for (boolean require : List.of(true, false)) {
          searches.add(
              "{query: {query_string: {query: 'harbour'}}, highlight: {type: '"
                  + type
                  + "', require_field_match: "
                  + require
                  + ", fields: {"
                  + fields
                  + ": {}}}}");
        }
      }
    }
    searches.addAll(
        List.of(
            "{fields: ['*']}",
            "{fields: ['body']}",
            "{docvalue_fields: ['code*']}",
            "{stored_fields: ['*']}",
            "{_source: ['body*']}",
            "{suggest: {words: {text: 'harbor', term: {field: 'body'}}}}",
            "{aggs: {codes: {terms: {field: 'code'}}}, sort: ['code']}"));
    return searches.stream();
  }

  @ParameterizedTest
  @MethodSource("searches")
  void theAnswerIsTheSame(String search) {
    with.forEach(index -> assertEquals(answer(without, search), answer(index, search)));
  }

  @Test
  void theSearchesAreNotAllRefusedOrEmpty() {
    assertTrue(
        searches().filter(search -> answer(without, search).toString().contains("_id")).count()
            > 100);
  }

  @Test
  void namingTheFieldReachesIt() {
    for (String index : with) {
      for (String query :
          List.of(
              "{match: {'body.fuzzy': 'mastery'}}",
              "{multi_match: {query: 'mastery', fields: ['title', 'body.fuzzy']}}",
              "{query_string: {query: 'body.fuzzy:mastery'}}",
              "{simple_query_string: {query: 'mastery', fields: ['body.fuzzy']}}")) {
        assertEquals(List.of(2), ids(TestNode.search(index, "{query: " + query + "}")), query);
      }
      assertEquals(
          json("{'body.fuzzy': ['the harbour wall'], 'code.fuzzy': ['K-7']}"),
          TestNode.search(index, "{fields: ['body.fuzzy'], docvalue_fields: ['code.fuzzy']}")
              .at("/hits/hits/0/fields"));
    }
  }

  /**
   * These two take in fields of every type without asking them. The manual says to use {@code
   * fields}.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"query: 'onionsoup', default_field: 'body*'", "query: 'body\\\\*:onionsoup'"})
  void twoPatternsOfQueryStringDoReachIt(String parameters) {
    assertEquals(
        List.of(1),
        ids(TestNode.search(with.get(0), "{query: {query_string: {" + parameters + "}}}")));
  }

  /**
   * The status and all results. As with any multi-field, a pattern also lists the new field's
   * values.
   */
  private static List<Object> answer(String index, String search) {
    Http.Response response = TestNode.trySearch(index, search);
    JsonNode body = response.json();
    for (JsonNode hit : hits(body)) {
      ((ObjectNode) hit).remove("_index");
      if (hit.get("fields") instanceof ObjectNode fields) {
        fields.remove(List.of("body.fuzzy", "title.fuzzy", "code.fuzzy"));
        fields.findParents("text.fuzzy").forEach(note -> ((ObjectNode) note).remove("text.fuzzy"));
      }
    }
    return List.of(
        response.status(), body.path("hits"), body.path("aggregations"), body.path("suggest"));
  }
}
