package dev.fuzzysubstring.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.demo.Sample;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the requests in the README and the docs. A JSON block after one is a part of its first hit,
 * or has its aggregations.
 */
class DocsIT {
  private static final Path ROOT = Path.of(System.getProperty("checkout"));
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\n(.*?)```");
  private static final Pattern FINDS = Pattern.compile("This finds \"([^\"]*)\"");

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
    String text = Files.readString(ROOT.resolve(page));
    int done = 0;
    for (Matcher block = BLOCK.matcher(text); block.find(); done = block.end()) {
      Optional<String> promised =
          FINDS
              .matcher(text)
              .region(done, block.start())
              .results()
              .map(found -> found.group(1))
              .findFirst();
      if (block.group(2).startsWith("curl ")) {
        for (String command : block.group(2).split("\n\n", -1)) {
          response = Json.parse(run(command, "curl", "bash", "-s"));
          assertFalse(
              response.has("error") || response.path("errors").asBoolean(), response.toString());
          assertEquals(0, response.path("count").asInt(), "documents to backfill");
        }
        String span = response.at("/hits/hits/0/fields/_fuzzy_substring/0/text").asText();
        promised.ifPresent(words -> assertTrue(span.contains(words), span));
      } else if (block.group(1).equals("js")) {
        String printed = run(block.group(2), "node", "node", "--input-type=module");
        assertTrue(block.find(), "the script's output must follow it");
        assertEquals(block.group(2), printed);
      } else if (block.group(1).equals("http")) {
        for (String request : block.group(2).strip().split("\n\n", -1)) {
          String[] lineAndBody = request.split("\n", 2);
          response =
              TestNode.http()
                  .call(lineAndBody[0], lineAndBody.length > 1 ? lineAndBody[1] + "\n" : null);
        }
      } else if (block.group(1).equals("json")) {
        JsonNode shown = Json.parse(block.group(2));
        assertPartOf(shown, shown.has("aggregations") ? response : response.at("/hits/hits/0"));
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
    assertEquals(9, examples.size());
    for (String example : examples) {
      for (String part : example.split("(?<=;)\n(?=import|\n)", -1)) {
        assertTrue(tests.replaceAll("\\s", "").contains(part.replaceAll("\\s", "")), part);
      }
    }
  }

  /** Runs a script as it stands, but for the node's port. */
  private static String run(String script, String needed, String... command) throws IOException {
    assumeTrue(Programs.isInstalled(needed), "there is no " + needed + " on the PATH");
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (Writer input = process.outputWriter(UTF_8)) {
      input.write(script.replace(":9200/", ":" + TestNode.http().port() + "/"));
    }
    return new String(process.getInputStream().readAllBytes(), UTF_8);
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
