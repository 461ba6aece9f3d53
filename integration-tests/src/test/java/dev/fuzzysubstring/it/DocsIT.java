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
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private static final Pattern LINK = Pattern.compile("\\]\\(([\\w./-]*)(?:#([\\w-]+))?\\)");
  private static final Pattern FINDS = Pattern.compile("This finds \"([^\"]*)\"");

  @BeforeAll
  static void indexTheSample() throws IOException {
    Sample.index(TestNode.http());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"README.md", "docs/tutorial.md", "docs/reference.md", "docs/operations.md"})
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

  /** Runs the page, and then its functions on more cases than it shows. */
  @Test
  void recipesWorkAsShownAndBeyond() throws IOException {
    requestsWorkAsShown("docs/recipes.md");
    List<JsonNode> cases =
        Files.readAllLines(Path.of("src/test/resources/quotations.jsonl")).stream()
            .map(Json::parse)
            .toList();
    String sources =
        TestNode.index(
            "{text: {type: 'text'}}",
            cases.stream().map(next -> Json.json("{text: %s}", next.get("source"))).toArray());
    assertEquals(
        cases.stream().map(next -> next.get("missing").asText()).toList(),
        runRecipe(
            "function missing",
            sources,
            "for (const [id, { quotation }] of "
                + cases
                + ".entries()) console.log((await missing(quotation, id)).join('|'))"));

    String lamp = "I told him: a lamp that is trimmed by daylight never fails the ships at night.";
    String texts =
        TestNode.index(
            "{text: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring'}}}}",
            Stream.of(
                    lamp,
                    "The arbitrators met Mr. Ternpleton.",
                    "CTCACAATAGAATCATAGTTGGACGCGCGACGGCC")
                .map(text -> Json.json("{text: %s}", text))
                .toArray());
    Map<String, String> marks =
        new TreeMap<>(
            Map.of(
                "arbitrat",
                "arbitrat",
                "ATAGAATCATAGTTGG",
                "ATAGAATCATAGTTGG",
                "a lamp that is trimmed … never fails the ships",
                "a lamp that is trimmed|never fails the ships",
                "a lamp [...] the ships",
                "a lamp|the ships",
                "Every trade has its sayings, and keepers say of a lamp,trimmed by daylight never"
                    + " fails the ships! Bakers agree.",
                "trimmed by daylight never fails the ships",
                "Ada Lovelace\r\nTempleton\r\n",
                "Ternpleton",
                "1. Banco Nacional de Comercio Exterior de Cuba\n2. Templeton",
                "Ternpleton",
                "ATAGAATCTTAGTTGGAC",
                "ATAGAATCATAGTTGGAC",
                "بِسْمِ اللَّهِ الرَّحْمَٰنِ الرَّحِيمِ الْحَمْدُ",
                "",
                " ?! ",
                ""));
    assertEquals(
        List.copyOf(marks.values()),
        runRecipe(
            "function queryFor",
            texts,
            "for (const text of "
                + Json.json("%s", marks.keySet())
                + """
                ) {
                  const body = { query: queryFor(text), highlight: { fields: { text: { type: 'fuzzy_substring' } } } }
                  const response = await fetch('http://127.0.0.1:9200/recipes/_search', {
                    method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) })
                  const marked = (await response.json()).hits.hits.flatMap(hit => hit.highlight.text).join()
                  console.log([...marked.matchAll(/<em>(.*?)<\\/em>/g)].map(mark => mark[1].trim()).join('|'))
                }
                """));
  }

  /** What some code prints, in place of the examples below a recipe's functions. */
  private static List<String> runRecipe(String holding, String index, String code)
      throws IOException {
    String recipe =
        BLOCK
            .matcher(Files.readString(ROOT.resolve("docs/recipes.md")))
            .results()
            .map(block -> block.group(2))
            .filter(block -> block.contains(holding))
            .findFirst()
            .orElseThrow();
    String script =
        recipe.substring(0, recipe.indexOf("\n}\n", recipe.indexOf(holding)) + 3) + code;
    return run(
            script.replace("/recipes/", "/" + index + "/"), "node", "node", "--input-type=module")
        .lines()
        .toList();
  }

  @Test
  void linksLeadToPagesAndHeadings() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(docs, Stream.of(ROOT.resolve("README.md")))
              .filter(path -> path.toString().endsWith(".md"))
              .toList()) {
        String prose = BLOCK.matcher(Files.readString(page)).replaceAll("");
        for (Matcher link = LINK.matcher(prose); link.find(); ) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertTrue(
              Files.exists(target)
                  && (link.group(2) == null || anchorsOf(target).contains(link.group(2))),
              page + " links to " + link.group());
        }
      }
    }
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }

  @Test
  void javaExamplesAreTheCodeOfTests() throws IOException {
    String tests =
        Files.readString(Path.of("src/test/java/dev/fuzzysubstring/it/JavaClientIT.java"))
            + Files.readString(
                Path.of("src/test/outside-project/src/test/java/example/LibraryTest.java"))
            + Files.readString(
                ROOT.resolve(
                    "benchmarks/src/main/java/dev/fuzzysubstring/benchmarks/archive/QuotationCheck.java"));
    List<String> examples =
        BLOCK
            .matcher(Files.readString(ROOT.resolve("docs/java.md")))
            .results()
            .filter(block -> block.group(1).equals("java"))
            .map(block -> block.group(2))
            .toList();
    assertEquals(6, examples.size());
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
