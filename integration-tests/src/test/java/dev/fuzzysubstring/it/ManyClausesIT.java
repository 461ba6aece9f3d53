package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.tools.node.Json.elements;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.node.Http;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Many clauses cost a node what one does, but for the time of comparing. */
class ManyClausesIT {
  private static final Random RANDOM = new Random(25);

  @AfterEach
  void nothingStaysCharged() {
    TestNode.liveHeap();
    TestNode.assertBreakerIsReleased();
  }

  @Test
  void aHundredNamesShareTheBufferOfALongValue() {
    String index =
        TestNode.index(
            "{body: {type: 'fuzzy_substring', gram_size: 1}}",
            json("{body: %s}", "0123 456 ".repeat(600_000)),
            "{body: 'Ternpleton'}");
    // The buffer is a segment's, and a refresh may have parted the two documents.
    TestNode.forceMerge(index);
    TestNode.liveHeap();
    JsonNode search = json("{_source: false, query: {bool: {should: %s}}}", names(100, ""));
    assertEquals(List.of(1), ids(TestNode.http().search(index, search)));
    // Folding it for each clause would fill the heap with garbage, and get requests turned away.
    for (String filter : List.of("{match_all: {}}", "{ids: {values: ['0']}}")) {
      assertTrue(
          ids(TestNode.search(
                  index,
                  "{_source: false, query: {bool: {filter: " + filter + ", should: %s}}}",
                  names(100, "costs: 'ocr'")))
              .contains(0));
    }
    // The buffer is as long as the longest value, whichever is read.
    TestNode.withSetting(
        "indices.breaker.request.limit",
        "4mb",
        () ->
            assertEquals(
                429,
                TestNode.trySearch(
                        index,
                        "{query: {bool: {filter: {ids: {values: ['1']}}, must: %s}}}",
                        names(1, ""))
                    .status()));
    TestNode.http().call("DELETE /" + index);
  }

  @Test
  @EnabledIfSystemProperty(
      named = "test.node",
      matches = "distribution",
      disabledReason = "needs the distribution's native zstd")
  void fourRequestsOfAThousandNamesOnCompressedText() {
    String index =
        TestNode.indexWith(
            "{codec: 'best_compression'}",
            "{properties: {body: {type: 'text', index: false}}}",
            IntStream.range(0, 1000)
                .mapToObj(
                    id ->
                        json(
                            "{body: %s}",
                            LimitsIT.letters("0123456789 ", 600) + (id == 7 ? " Ternpleton" : "")))
                .toArray());
    JsonNode search = json("{_source: false, query: {bool: {should: %s}}}", names(1000, ""));
    List<Http.Response> responses =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> TestNode.http().send("POST /" + index + "/_search", search),
                        task -> new Thread(task).start()))
            .limit(4)
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .toList();
    for (Http.Response response : responses) {
      assertTrue(
          response.status() == 429 || ids(response.json()).equals(List.of(7)), response.text());
    }
    assertTrue(responses.stream().anyMatch(response -> response.status() == 200));
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "fuzzy_substring"})
  void eachDocumentIsReadOnceAndSievedForEachClause(String type) {
    String index =
        TestNode.index(
            "{body: {type: '" + type + "'}}",
            IntStream.range(0, 300)
                .mapToObj(
                    id ->
                        json(
                            "{body: %s}", "0123 456 ".repeat(200) + (id == 77 ? "Ternpleton" : "")))
                .toArray());
    boolean sieves =
        TestNode.stats("/_fuzzy_substring/stats")
            .path("kernel_reason")
            .asText()
            .matches("the Vector API has \\d+-bit vectors(, for the sieve.*)?");
    for (String more : List.of("", "costs: 'ocr'")) {
      JsonNode before = TestNode.stats("/_fuzzy_substring/stats");
      assertEquals(
          List.of(77),
          ids(TestNode.search(index, "{query: {bool: {should: %s}}}", names(20, more))));
      JsonNode after = TestNode.stats("/_fuzzy_substring/stats");
      ToLongFunction<String> growth =
          key -> after.findValue(key).asLong() - before.findValue(key).asLong();
      assertEquals(
          List.of(300L, 6000L), List.of(growth.applyAsLong("read"), growth.applyAsLong("seen")));
      assertEquals(sieves, growth.applyAsLong("sieved") > 5500);
    }
  }

  @Test
  void candidatesAndTheRescorerGoThroughTheSieveToo() {
    assumeTrue(
        TestNode.stats("/_fuzzy_substring/stats")
            .path("kernel_reason")
            .asText()
            .endsWith("vectors"),
        "this node has no sieve");
    String index =
        TestNode.index(
            "{body: {type: 'fuzzy_substring', index_options: 'passages'}}",
            IntStream.range(0, 60)
                .mapToObj(
                    id ->
                        json("{body: %s}", "0123 456 ".repeat(200) + (id == 7 ? "Ternpleton" : "")))
                .toArray());
    for (String search :
        List.of(
            "{query: {fuzzy_substring: {field: 'body', query: 'Templeton', num_candidates: 40}}}",
            "{rescore: {window_size: 40, fuzzy_substring: {field: 'body', query: 'Templeton'}}}")) {
      long before = TestNode.stats("/_fuzzy_substring/stats").findValue("sieved").asLong();
      assertEquals(7, ids(TestNode.search(index, search)).get(0));
      assertEquals(
          40, TestNode.stats("/_fuzzy_substring/stats").findValue("sieved").asLong() - before);
    }
  }

  @Test
  void aBadItemOfAMultiSearchFailsAlone() {
    String index = TestNode.index("{body: {type: 'text'}}", "{body: 'Ternpleton'}");
    String good = "{}\n" + json("{query: %s}", names(1, "").get(0)) + "\n";
    for (String section : List.of("query", "rescore", "ext")) {
      for (String bad :
          List.of(
              "query: ''",
              "query: ' '",
              "min_shared: 30",
              "costs: 'print'",
              "min_similarity: 2",
              "query: '" + "a".repeat(10_001) + "'")) {
        JsonNode item = json("{%s: %s}", section, names(1, bad).get(0));
        JsonNode responses =
            TestNode.http()
                .call("POST /" + index + "/_msearch", good + "{}\n" + item + "\n" + good)
                .get("responses");
        assertEquals(
            List.of(200, 400, 200),
            elements(responses).stream().map(response -> response.get("status").asInt()).toList(),
            section + " " + bad);
      }
    }
  }

  /** The first is Templeton. */
  private static List<JsonNode> names(int count, String more) {
    return IntStream.range(0, count)
        .mapToObj(
            k -> k == 0 ? "Templeton" : new String(RANDOM.ints(12, 'a', 'z').toArray(), 0, 12))
        .map(
            name ->
                json(
                    "{fuzzy_substring: %s}",
                    object("{field: 'body', query: %s}", name)
                        .<JsonNode>setAll(object("{" + more + "}"))))
        .toList();
  }
}
