package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.elements;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.rescorer.Match;
import dev.fuzzysubstring.tools.node.Http;
import java.util.List;

/** Picks search responses apart. */
public final class Responses {
  private Responses() {}

  public static List<JsonNode> hits(JsonNode response) {
    return elements(response.at("/hits/hits"));
  }

  public static List<Integer> ids(JsonNode response) {
    return hits(response).stream().map(hit -> hit.path("_id").asInt()).toList();
  }

  public static List<Float> scores(JsonNode response) {
    return hits(response).stream().map(hit -> hit.path("_score").floatValue()).toList();
  }

  public static List<Match> spans(JsonNode hit) {
    return matches(hit.at("/fields/_fuzzy_substring"));
  }

  public static List<Match> matches(JsonNode spans) {
    return elements(spans).stream()
        .map(
            span ->
                new Match(
                    span.path("value_index").asInt(),
                    span.path("start_offset").asInt(),
                    span.path("end_offset").asInt(),
                    span.path("text").asText(),
                    span.path("similarity").floatValue()))
        .toList();
  }

  /** The first hit's spans, as "value_index:text". */
  public static List<String> texts(JsonNode response) {
    return spans(response.at("/hits/hits/0")).stream()
        .map(span -> span.valueIndex() + ":" + span.text())
        .toList();
  }

  /** Asserts a 400 whose reasons hold all these words. */
  public static void assertRefused(Http.Response response, String... words) {
    assertEquals(400, response.status(), response.text());
    String reasons = String.join(" ", response.json().findValuesAsText("reason"));
    for (String word : words) {
      assertTrue(reasons.contains(word), () -> word + " is not in " + response.text());
    }
  }
}
