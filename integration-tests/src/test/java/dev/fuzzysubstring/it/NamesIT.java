package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** {@code metric: name}, through every entry point. */
class NamesIT {
  private static final String MAPPING =
      "{body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring', gram_size: 5, index_options:"
          + " 'passages', ignore: ['case', 'punctuation', 'extra_spaces']}}}}";
  private static final String LODGE =
      "field: 'body.fuzzy', metric: 'name', query: 'LODGE, Henry Cabot'";

  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    List<JsonNode> cases =
        Files.readAllLines(Path.of("src/test/resources/names.jsonl")).stream()
            .map(Json::parse)
            .toList();
    String index =
        TestNode.index(
            MAPPING, cases.stream().map(line -> json("{body: %s}", line.get("value"))).toArray());
    return IntStream.range(0, cases.size())
        .mapToObj(
            id ->
                DynamicTest.dynamicTest(
                    cases.get(id).toString(), () -> check(index, id, cases.get(id))));
  }

  @Test
  void candidatesAreFoundInAnyOrderAndByInitials() {
    Random random = new Random(34);
    List<String> texts =
        new ArrayList<>(
            List.of("Henry Cabot Lodge", "Lodge, Henry", "H. C. Lodge", "Henry C. Lodge"));
    IntStream.range(0, 300).forEach(k -> texts.add(List.of("lodge", "henry", "cabot").get(k % 3)));
    String index =
        TestNode.index(
            MAPPING,
            texts.stream()
                .map(
                    text ->
                        json("{body: %s}", Script.LATIN.text(random, 200) + " " + text + " rose"))
                .toArray());
    JsonNode response =
        TestNode.search(index, "{query: {fuzzy_substring: {" + LODGE + ", num_candidates: 6}}}");
    assertEquals(List.of(0, 3, 1, 2), Responses.ids(response));
    assertTrue(response.path("terminated_early").asBoolean());
  }

  @Test
  void explainShowsEachPairAndEachCost() {
    String index =
        TestNode.index(MAPPING, "{body: 'said Henry de Lod-ge'}", "{body: 'Henry T. Lodge'}");
    JsonNode hit =
        hits(TestNode.search(
                index,
                "{explain: true, query: {fuzzy_substring: {" + LODGE + ", min_similarity: 0.8}}}"))
            .get(0);
    assertEquals(
        List.of(
            "0.0 \"henry\" is paired with \"henry\"",
            "0.05 \"de\" is extra",
            "0.06 \"cabot\" is left out",
            "0.06 \"lodge\" is paired with \"lod ge\""),
        Json.elements(hit.at("/_explanation/details")).stream()
            .map(cost -> cost.get("value") + " " + cost.get("description").asText())
            .toList());
    String miss =
        TestNode.http()
            .call(
                "POST /" + index + "/_explain/1",
                json("{query: {fuzzy_substring: {" + LODGE + "}}}"))
            .toString();
    assertTrue(miss.contains("misses min_similarity 0.85"), miss);
  }

  @Test
  void spellingsAreCountedExcludedAndMarked() {
    String index =
        TestNode.index(
            MAPPING, "{body: 'H. C. Lodge and Henry Lodge'}", "{body: 'the Henry Lodge'}");
    String clause = "{" + LODGE + ", max_matches: 2, common_word_penalty: 1, exclude: %s}";
    JsonNode all =
        TestNode.search(
            index,
            "{aggs: {a: {fuzzy_substring: "
                + clause
                + "}}, query: {fuzzy_substring: "
                + clause
                + "}, highlight: {fields: {body: {}}}}",
            List.of(),
            List.of());
    assertEquals(
        List.of("henry lodge", "h. c. lodge"), all.get("aggregations").findValuesAsText("key"));
    assertEquals(
        "<em>H. C. Lodge</em> and <em>Henry Lodge</em>",
        all.at("/hits/hits/0/highlight/body/0").asText());
    assertEquals(
        List.of(0),
        Responses.ids(
            TestNode.search(
                index, "{query: {fuzzy_substring: " + clause + "}}", List.of("Henry Lodge"))));
  }

  @Test
  void anInitialIsNoCommonWord() {
    String index =
        TestNode.index(
            MAPPING,
            IntStream.range(0, 200)
                .mapToObj(k -> json("{body: %s}", k == 0 ? "H. C. Lodge" : "h c"))
                .toArray());
    JsonNode response =
        TestNode.search(
            index, "{query: {fuzzy_substring: {" + LODGE + ", common_word_penalty: 1}}}");
    assertEquals(0.895f, response.at("/hits/max_score").floatValue());
  }

  @Test
  void theSpellingPresetServesLevenshteinToo() {
    String index = TestNode.index(MAPPING, "{body: 'by Mohammed Yousef'}");
    JsonNode response =
        TestNode.search(
            index,
            "{query: {fuzzy_substring: {field: 'body', query: 'Muhamad Yusuf', costs:"
                + " 'spelling'}}}");
    assertEquals(1.4f, response.findValue("edits").floatValue());
  }

  private static void check(String index, int id, JsonNode line) {
    ObjectNode clause = object("{field: 'body.fuzzy'}").setAll((ObjectNode) line.get("params"));
    ObjectNode list = clause.deepCopy();
    list.set("queries", json("['Somebody Else', %s]", list.remove("query")));
    JsonNode filter = json("{ids: {values: [%s]}}", "" + id);
    String query = "{query: {bool: {filter: %s, must: {fuzzy_substring: %s}}}}";
    for (JsonNode request :
        List.of(
            json(query, filter, clause),
            json(query, filter, list),
            json(query, filter, clause.deepCopy().put("num_candidates", 100)),
            json("{query: %s, rescore: {fuzzy_substring: %s}}", filter, clause),
            json(
                "{query: %s, ext: {fuzzy_substring: %s}}",
                filter, clause.deepCopy().put("field", "body")))) {
      JsonNode span =
          TestNode.search(index, "%s", request).at("/hits/hits/0/fields/_fuzzy_substring/0");
      assertEquals(line.get("span").textValue(), span.path("text").textValue(), request.toString());
      assertTrue(span.path("edits").isMissingNode());
    }
  }
}
