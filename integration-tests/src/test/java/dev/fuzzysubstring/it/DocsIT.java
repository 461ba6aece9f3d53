package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.hits;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.demo.Sample;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the requests in the README and the docs. A JSON block after one is a part of its first hit.
 */
class DocsIT {
  private static final Path ROOT = Path.of(System.getProperty("checkout"));
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\n(.*?)```");
  private static final Pattern CURL =
      Pattern.compile("(?s)curl -s 'localhost:9200(.*?)'.*? -d '(.*)'");

  @BeforeAll
  static void indexTheSample() throws IOException {
    Sample.index(TestNode.http());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/tutorial.md",
        "docs/reference.md",
        "docs/tuning.md",
        "docs/field-type.md",
        "docs/operations.md"
      })
  void requestsWorkAsShown(String page) throws IOException {
    JsonNode response = null;
    for (Matcher block = BLOCK.matcher(Files.readString(ROOT.resolve(page))); block.find(); ) {
      Matcher curl = CURL.matcher(block.group(2));
      if (curl.find()) {
        response = TestNode.http().call("POST " + curl.group(1), curl.group(2));
      } else if (block.group(1).equals("http")) {
        for (String request : block.group(2).strip().split("\n\n", -1)) {
          String[] lineAndBody = request.split("\n", 2);
          response = send(lineAndBody[0], lineAndBody.length > 1 ? lineAndBody[1] + "\n" : null);
        }
      } else if (block.group(1).equals("json")) {
        assertPartOf(Json.parse(block.group(2)), response.at("/hits/hits/0"));
      }
    }
    assertNotNull(response, "the page has no requests");
  }

  @Test
  void javaExamplesAreTheCodeOfTests() throws IOException {
    String tests =
        Files.readString(Path.of("src/test/java/dev/fuzzysubstring/it/JavaClientIT.java"))
            + Files.readString(
                Path.of("src/test/outside-project/src/test/java/example/LibraryTest.java"));
    List<String> examples =
        BLOCK
            .matcher(Files.readString(ROOT.resolve("docs/java.md")))
            .results()
            .filter(block -> block.group(1).equals("java"))
            .map(block -> block.group(2))
            .toList();
    assertEquals(6, examples.size());
    examples.forEach(
        example ->
            assertTrue(
                tests.replaceAll("\\s", "").contains(example.replaceAll("\\s", "")), example));
  }

  /** The minimal distribution lacks {@code _update_by_query}, so its effect is had by hand. */
  private static JsonNode send(String request, String body) {
    Matcher update = Pattern.compile("POST /(\\w+)/_update_by_query.*").matcher(request);
    if (!update.matches()) {
      return TestNode.http().call(request, body);
    }
    JsonNode found = TestNode.http().search(update.group(1), Json.parse(body));
    hits(found)
        .forEach(
            hit ->
                TestNode.http()
                    .call(
                        "PUT /" + update.group(1) + "/_doc/" + hit.get("_id").asText() + "?refresh",
                        hit.get("_source")));
    assertEquals(List.of(), hits(TestNode.http().search(update.group(1), Json.parse(body))));
    return found;
  }

  private static void assertPartOf(JsonNode shown, JsonNode actual) {
    if (shown.isObject()) {
      shown
          .properties()
          .forEach(property -> assertPartOf(property.getValue(), actual.path(property.getKey())));
    } else if (shown.isArray()) {
      assertEquals(shown.size(), actual.size(), () -> shown + " against " + actual);
      IntStream.range(0, shown.size()).forEach(k -> assertPartOf(shown.get(k), actual.get(k)));
    } else {
      assertEquals(shown, actual);
    }
  }
}
