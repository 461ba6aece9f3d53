package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.it.Responses.scores;
import static dev.fuzzysubstring.it.Responses.texts;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** {@code near}, wherever a clause can stand. */
class NearIT {
  private static final String FAR = " and so on".repeat(9) + " ";
  private static final String QUERY = "{query: {fuzzy_substring: %s}}";

  private static String index;

  @BeforeAll
  static void createIndex() {
    index =
        TestNode.index(
            "{body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring', gram_size: 3,"
                + " index_options: 'passages'}}}}",
            json(
                "{body: %s}",
                "Hugbes met Roosevelt" + FAR + "Rooseveit" + FAR + "Roosevelt, Hughes"),
            json("{body: %s}", "Roosevelt" + FAR + "Hughes"),
            "{body: ['Roosevelt', 'Hughes']}",
            "{body: 'Roosevelt alone'}",
            "{body: 'Roosevelt and Hugbes'}");
  }

  private static ObjectNode clause() {
    return object(
        "{field: 'body.fuzzy', queries: ['Roosevelt', {query: 'Hughes', _name: 'h'}], near: 5,"
            + " costs: 'ocr', whole_words: true}");
  }

  @Test
  void theQueryScoresItsBestGroupAndReportsAndMarksOnlyGroups() {
    for (ObjectNode clause :
        List.of(clause(), clause().put("field", "body"), clause().put("num_candidates", 5))) {
      JsonNode response =
          TestNode.search(
              index,
              "{query: {fuzzy_substring: %s}, highlight: {fields: {body: {number_of_fragments:"
                  + " 0}}}}",
              clause.put("max_matches", 9));
      assertEquals(List.of(0, 4), ids(response));
      assertEquals(List.of(1f, 56f / 60), scores(response));
      assertEquals(List.of("0:Roosevelt", "0:Roosevelt", "0:Hughes", "0:Hugbes"), texts(response));
      assertEquals(
          "<em>Hugbes</em> met <em>Roosevelt</em>"
              + FAR
              + "Rooseveit"
              + FAR
              + "<em>Roosevelt</em>, <em>Hughes</em>",
          response.at("/hits/hits/0/highlight/body/0").asText());
    }
    assertEquals(List.of(0), ids(TestNode.search(index, QUERY, clause().put("near", 4))));
    assertEquals(List.of(0, 1, 4), ids(TestNode.search(index, QUERY, clause().put("near", 1e12))));
  }

  @Test
  void theRescorerAndTheAggregationAgree() {
    JsonNode response =
        TestNode.search(
            index,
            "{rescore: {fuzzy_substring: %s}, aggs: {spelt: {fuzzy_substring: %s}, named:"
                + " {fuzzy_substring: %s}}}",
            clause().put("tie_breaker", 0),
            clause(),
            clause().put("by", "query"));
    assertEquals(List.of(1f, 56f / 60, 0f, 0f, 0f), scores(response));
    assertEquals(
        json(
            "[{key: 'hugbes', doc_count: 2}, {key: 'roosevelt', doc_count: 2}, {key: 'hughes',"
                + " doc_count: 1}]"),
        response.at("/aggregations/spelt/buckets"));
    assertEquals(
        json("[{key: 'Roosevelt', doc_count: 2}, {key: 'h', doc_count: 2}]"),
        response.at("/aggregations/named/buckets"));
  }

  @Test
  void tokensAreCountedAsTokensAndGramsRuleOutWhatLacksAnEntry() {
    String tokens = "{field: 'body', unit: 'token', queries: ['roosevelt', 'hughes'], near: %s}";
    assertEquals(List.of(0), ids(TestNode.search(index, QUERY, json(tokens, 26))));
    assertEquals(List.of(0, 1), ids(TestNode.search(index, QUERY, json(tokens, 27))));
    long read = TestNode.stats("/_fuzzy_substring/stats").at("/documents/read").asLong();
    JsonNode exact =
        json("{field: 'body.fuzzy', queries: ['Roosevelt', 'Hughes'], near: 5, max_edits: 0}");
    assertEquals(List.of(0), ids(TestNode.search(index, QUERY, exact)));
    assertEquals(
        read + 3, TestNode.stats("/_fuzzy_substring/stats").at("/documents/read").asLong());
  }

  @Test
  void explanationsSayWhatIsMissing() {
    Map.of(4, "min of the best group", 1, "within 5 symbols", 3, "entry [1] does not match")
        .forEach((id, words) -> assertExplains(id, clause(), words));
    assertExplains(4, clause().put("num_candidates", 1), "not among the 1 candidates");
  }

  @Test
  void badValuesAreRefused() {
    assertRefused(
        TestNode.trySearch(index, QUERY, clause().put("near", -1)), "[near]", "0 or more");
    for (JsonNode clause :
        List.<JsonNode>of(
            clause().set("queries", json("['a']")),
            clause().set("queries", json("%s", Collections.nCopies(9, "a"))),
            clause().put("query", "a").without("queries"))) {
      assertRefused(TestNode.trySearch(index, QUERY, clause), "[near]", "[queries]", "2 to 8");
    }
  }

  private static void assertExplains(int id, JsonNode clause, String words) {
    String explanation =
        TestNode.http().call("POST /" + index + "/_explain/" + id, json(QUERY, clause)).toString();
    assertTrue(explanation.contains(words), explanation);
  }
}
