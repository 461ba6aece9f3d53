package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.it.Responses.scores;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralFieldsIT {
  private static final String FIELDS = "fields: ['title^2', 'body.fuzzy'], query: 'tide mill'";
  private static String index;

  @BeforeAll
  static void createIndex() {
    index =
        TestNode.indexWith(
            "{number_of_shards: 3}",
            "{properties: {title: {type: 'text'}, n: {type: 'long'}, body: {type: 'text', fields:"
                + " {fuzzy: {type: 'fuzzy_substring', gram_size: 5, index_options: 'passages'}}}}}",
            "{n: 0, title: 'Tide Mill', body: 'nothing'}",
            "{n: 1, title: 'the tide rnill', body: 'a tide mill'}",
            "{n: 2, title: 'tidings', body: 'the tide mill'}",
            "{n: 3, title: 'tidy wall'}");
  }

  @Test
  void theBestBoostedSimilarityCountsOnceItReachesTheThreshold() {
    for (String search :
        List.of(
            "query: {fuzzy_substring: {%s}}",
            "query: {fuzzy_substring: {%s, num_candidates: 5}}",
            "size: 3, rescore: {fuzzy_substring: {%s, tie_breaker: 0}}")) {
      JsonNode response =
          TestNode.search(index, "{explain: true, " + search.formatted(FIELDS) + "}");
      assertEquals(List.of(0, 1, 2), ids(response));
      assertEquals(List.of(2f, 2 * (16f / 19), 1f), scores(response));
      hits(response).forEach(hit -> assertEquals(hit.get("_score"), hit.at("/_explanation/value")));
    }
  }

  @Test
  void spansComeInTheOrderOfTheFields() {
    for (String section : List.of("query", "rescore", "ext")) {
      for (List<String> fields :
          List.of(List.of("title", "body.fuzzy"), List.of("body", "title"))) {
        JsonNode hit =
            hits(TestNode.search(
                    index,
                    "{post_filter: {term: {n: 1}}, %s: {fuzzy_substring: {fields: %s, query: 'tide"
                        + " mill'}}}",
                    section,
                    fields))
                .get(0);
        assertEquals(fields, hit.at("/fields/_fuzzy_substring").findValuesAsText("field"));
      }
    }
  }

  @Test
  void aFilterAlsoAppliesToTheFieldsThatAreReadCompletely() {
    assertEquals(
        List.of(1, 2),
        ids(
            TestNode.search(
                index,
                "{query: {fuzzy_substring: {"
                    + FIELDS
                    + ", num_candidates: 5, filter: {range: {n: {gte: 1}}}}}}")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDocumentIsReadOnceForAllFieldsOfItsSourceOrItsStoredFields(boolean source) {
    List<String> fields = IntStream.range(0, 90).mapToObj(field -> "f" + field).toList();
    String wide =
        TestNode.indexWith(
            "{}",
            "{_source: {enabled: "
                + source
                + "}, dynamic_templates: [{all: {match: '*', mapping: {type: 'text', store:"
                + " true}}}]}",
            IntStream.range(0, 20)
                .mapToObj(
                    doc ->
                        fields.stream()
                            .collect(
                                Collectors.toMap(
                                    field -> field,
                                    field -> field.equals("f" + doc) ? "a tide mill" : field)))
                .map(doc -> json("%s", doc))
                .toArray());
    for (String section : List.of("query: {%s}", "rescore: {window_size: 20, %s}")) {
      long before = TestNode.stats("/_fuzzy_substring/stats").at("/documents/read").asLong();
      String clause = section.formatted("fuzzy_substring: {fields: %s, query: 'tide mill'}");
      JsonNode response =
          TestNode.search(wide, "{size: 20, explain: true, " + clause + "}", fields);
      assertEquals(fields.subList(0, 20), response.findValuesAsText("field"));
      assertEquals(
          20, TestNode.stats("/_fuzzy_substring/stats").at("/documents/read").asLong() - before);
    }
  }

  @Test
  void anUnmappedFieldCanBeSkipped() {
    assertEquals(
        List.of(0, 1),
        ids(
            TestNode.search(
                index,
                "{query: {fuzzy_substring: {fields: ['none', 'title'], query: 'tide mill',"
                    + " ignore_unmapped: true}}}")));
    assertEquals(
        List.of(0),
        ids(
            TestNode.search(
                index,
                "{query: {fuzzy_substring: {fields: ['none', 'title'], query: 'old tide mill',"
                    + " unit: 'token', min_shared: 2, ignore_unmapped: true}}}")));
  }

  @Test
  void errorsSayWhatToWrite() {
    Map.of(
            "field: ['title', 'body']",
            "[field] [fields]",
            "field: 'bod*'",
            "[bod*] [fields]",
            "fields: ['bod*']",
            "[fields] [bod*] names",
            "fields: []",
            "[fields] empty",
            "fields: ['title^x']",
            "[title^x] boost",
            "fields: ['title^" + "1".repeat(1_000_000) + "x']",
            "boost",
            "fields: ['title^-1']",
            "[title^-1] boost",
            "fields: ['title', 'none']",
            "[none] ignore_unmapped",
            "fields: ['title'], field: 'body'",
            "[field] [fields]",
            "fields: ['title', 'body'], num_candidates: 5",
            "[num_candidates] [title] [body]")
        .forEach(
            (bad, words) ->
                assertRefused(
                    TestNode.trySearch(
                        index, "{query: {fuzzy_substring: {query: 'tide', " + bad + "}}}"),
                    words.split(" ", -1)));
  }
}
