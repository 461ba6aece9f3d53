package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.spans;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.engine.Algorithm;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.Match;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Small inputs with their right answers, through every entry point, field type and algorithm. */
class CasesIT {
  /** The precision of the similarities in the file. */
  private static final float SEVEN_DECIMALS = 1e-7f;

  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    List<JsonNode> cases =
        Files.readAllLines(Path.of("src/test/resources/cases.jsonl")).stream()
            .map(Json::parse)
            .toList();
    String index =
        TestNode.index(
            "{body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring'}, passages: {type:"
                + " 'fuzzy_substring', gram_size: 6, index_options: 'passages'}, raw: {type:"
                + " 'keyword', ignore_above: 5}}}}",
            cases.stream().map(line -> json("{body: %s}", line.get("value"))).toArray());
    return IntStream.range(0, cases.size())
        .mapToObj(
            id ->
                DynamicTest.dynamicTest(
                    cases.get(id).get("name").asText(), () -> check(index, id, cases.get(id))));
  }

  private static void check(String index, int id, JsonNode line) {
    List<Match> expected = Responses.matches(line.get("spans"));
    boolean levenshtein =
        Stream.of("metric", "max_edits", "costs", "transpositions")
            .anyMatch(line.get("params")::has);
    for (String field : List.of("body", "body.fuzzy", "body.passages", "body.raw")) {
      for (Algorithm algorithm :
          levenshtein ? List.of(Algorithm.AUTO) : List.of(Algorithm.values())) {
        ObjectNode clause = line.get("params").deepCopy();
        clause.put("field", field);
        if (!levenshtein) {
          clause.put("algorithm", Names.of(algorithm));
        }
        JsonNode filter = json("{ids: {values: [%s]}}", "" + id);
        JsonNode rescored =
            TestNode.search(index, "{query: %s, rescore: {fuzzy_substring: %s}}", filter, clause)
                .at("/hits/hits/0");
        JsonNode queried =
            TestNode.search(
                    index,
                    "{query: {bool: {filter: %s, must: {fuzzy_substring: %s}}}}",
                    filter,
                    clause)
                .at("/hits/hits/0");
        JsonNode extended =
            TestNode.search(index, "{query: %s, ext: {fuzzy_substring: %s}}", filter, clause)
                .at("/hits/hits/0");
        for (JsonNode hit : List.of(rescored, queried, extended)) {
          assertSpans(expected, spans(hit), clause);
          assertEquals(
              levenshtein && !expected.isEmpty(),
              hit.at("/fields/_fuzzy_substring/0").has("edits"));
        }
        float similarity = expected.isEmpty() ? 0 : expected.get(0).similarity();
        assertEquals(similarity + 0.0005, rescored.get("_score").asDouble(), 1e-6);
        assertEquals(expected.isEmpty(), queried.isMissingNode());
        assertEquals(similarity, queried.path("_score").floatValue(), SEVEN_DECIMALS);
      }
    }
  }

  private static void assertSpans(List<Match> expected, List<Match> actual, JsonNode clause) {
    Function<Match, List<Object>> place =
        span -> List.of(span.valueIndex(), span.startOffset(), span.endOffset(), span.text());
    assertEquals(
        expected.stream().map(place).toList(),
        actual.stream().map(place).toList(),
        clause.toString());
    for (int k = 0; k < expected.size(); k++) {
      assertEquals(expected.get(k).similarity(), actual.get(k).similarity(), SEVEN_DECIMALS);
    }
  }
}
