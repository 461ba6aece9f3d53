package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.it.Responses.scores;
import static dev.fuzzysubstring.it.Responses.spans;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.rescorer.Match;
import dev.fuzzysubstring.tools.node.Http;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Large and hostile input, on a 512 MB heap in the real distribution. */
class LimitsIT {
  private static final int TEN_MEGABYTES = 10_000_000;
  private static final String MAPPING = "{body: {type: 'text', index: false}}";
  private static final List<String> SECTIONS = List.of("query", "rescore", "ext");
  private static final Random RANDOM = new Random(4);
  private static String bases;

  @BeforeAll
  static void createIndex() {
    bases =
        TestNode.index(
            MAPPING,
            json("{body: %s}", letters("acgt", TEN_MEGABYTES - 16) + " the tide rnill."),
            "{body: 'short'}");
    TestNode.liveHeap();
  }

  @AfterEach
  void nothingStaysCharged() {
    // Also clears the garbage, which the real-memory breaker would count against the next test.
    TestNode.liveHeap();
    TestNode.assertBreakerIsReleased();
  }

  @Test
  void aTenMegabyteValueIsSearchedWhole() {
    for (String section : SECTIONS) {
      JsonNode response =
          TestNode.search(
              bases,
              "{_source: false, %s: {fuzzy_substring: {field: 'body', query: 'the tide mill'}},"
                  + " highlight: {fields: {body: {type: 'fuzzy_substring'}}}}",
              section);
      assertEquals(
          List.of(new Match(0, TEN_MEGABYTES - 15, TEN_MEGABYTES - 1, "the tide rnill", 24f / 27)),
          spans(hits(response).get(0)));
      assertTrue(
          response
              .at("/hits/hits/0/highlight/body/0")
              .asText()
              .endsWith("<em>the tide rnill</em>."));
      nothingStaysCharged();
    }
  }

  @Test
  void aHundredThousandValues() {
    List<String> values = IntStream.range(0, 100_000).mapToObj(k -> "part " + k).toList();
    String index = TestNode.index(RandomClause.MAPPING, json("{body: %s}", values));
    for (String field : List.of("body", "body.fuzzy")) {
      List<Match> spans =
          spans(
              hits(TestNode.search(
                      index,
                      "{_source: false, query: {fuzzy_substring: {field: %s, query: 'part 99999',"
                          + " max_matches: 1000}}}",
                      field))
                  .get(0));
      assertEquals(1000, spans.size());
      assertEquals(
          List.of(99_999, 9999), List.of(spans.get(0).valueIndex(), spans.get(1).valueIndex()));
    }
  }

  @Test
  void theLongestQueryAgainstOneLetterWithManyMatches() {
    String index =
        TestNode.index(RandomClause.MAPPING, json("{body: %s}", "a".repeat(TEN_MEGABYTES)));
    TestNode.liveHeap();
    for (String query : List.of("a".repeat(10_000), letters("abcdefghijklmnopqrst", 10_000))) {
      int length = query.replaceAll("[^a]", "").length();
      List<Match> spans =
          spans(
              hits(TestNode.search(
                      index,
                      "{_source: false, query: {fuzzy_substring: {field: 'body.fuzzy', query: %s,"
                          + " min_similarity: 0, max_matches: 1000}}}",
                      query))
                  .get(0));
      assertEquals(
          IntStream.range(0, 1000).mapToObj(k -> k * length).toList(),
          spans.stream().map(Match::startOffset).toList());
    }
    TestNode.http().call("DELETE /" + index);
  }

  @Test
  void theMostMembersThatCostsTake() {
    String index = TestNode.index(RandomClause.MAPPING, json("{body: %s}", "一二三丁万丈".repeat(2000)));
    String search =
        "{_source: false, query: {fuzzy_substring: {field: 'body.fuzzy', query: %s, costs: {among:"
            + " %s, cost: 0.1}}}}";
    List<String> members =
        IntStream.range(0, 20_001).mapToObj(k -> Character.toString(0x4E00 + k)).toList();
    assertEquals(
        List.of(0.9f), scores(TestNode.search(index, search, "七上下", members.subList(0, 20_000))));
    assertEquals(
        1,
        hits(TestNode.search(
                index,
                search,
                String.join("", members.subList(100, 1100)),
                members.subList(0, 20_000)))
            .size());
    assertRefused(TestNode.trySearch(index, search, "七上下", members), "[costs]", "20000");
    String repeated =
        "{query: {fuzzy_substring: {field: 'body.fuzzy', query: '一二三丁万丈一二三', num_candidates: 1,"
            + " costs: {among: %s, cost: 0.1}}}}";
    assertEquals(
        List.of(1f), scores(TestNode.search(index, repeated, Collections.nCopies(20_000, "一"))));
  }

  @Test
  void tooMuchMemoryIsA429() {
    TestNode.withSetting(
        "indices.breaker.request.limit",
        "5mb",
        () -> {
          for (String section : SECTIONS) {
            Http.Response response =
                TestNode.trySearch(
                    bases,
                    "{_source: false, %s: {fuzzy_substring: {field: 'body', query: 'tide'}}}",
                    section);
            assertEquals(429, response.status(), response.text());
            assertTrue(response.text().contains("fuzzy_substring"));
          }
        });
  }

  @Test
  void spansAndClausesThatPileUpAreA429() {
    String index =
        TestNode.index(
            MAPPING, Collections.nCopies(2000, json("{body: %s}", "e ".repeat(1000))).toArray());
    assertEquals(
        429,
        TestNode.trySearch(
                index,
                "{size: 2000, _source: false, ext: {fuzzy_substring: {field: 'body', query: 'e',"
                    + " max_matches: 1000}}}")
            .status());
    nothingStaysCharged();
    List<JsonNode> swelling =
        IntStream.range(0, 200)
            .mapToObj(k -> json("{field: 'body', query: %s}", k + "\uFDFA".repeat(9990)))
            .toList();
    assertEquals(
        429, TestNode.trySearch(index, "{size: 1, ext: {fuzzy_substring: %s}}", swelling).status());
  }

  @Test
  void aRegionAsLongAsTheValueFitsOrIsA429() {
    Http.Response response =
        TestNode.trySearch(
            bases,
            "{_source: false, query: {fuzzy_substring: {field: 'body', query: 'a.', gap_penalty: 0,"
                + " min_similarity: 0, algorithm: 'sparse'}}}");
    assertTrue(
        response.status() == 429 || scores(response.json()).equals(List.of(1f)), response.text());
  }

  @Test
  void cancellingStopsTheWorkWithinADocument() {
    for (String section : SECTIONS) {
      TestNode.assertCancels(
          TestNode.http(),
          bases,
          json("{_source: false, %s: {fuzzy_substring: %s}}", section, endless()),
          TEN_MEGABYTES);
      nothingStaysCharged();
    }
  }

  @Test
  void aTimeoutKeepsTheFirstStageScores() {
    JsonNode quick = json("{field: 'body', query: 'short'}");
    JsonNode rescored =
        TestNode.search(
            bases,
            "{_source: false, timeout: '500ms', rescore: [{fuzzy_substring: %s}, {fuzzy_substring:"
                + " %s}]}",
            quick,
            endless().put("max_matches", 0));
    assertTrue(rescored.get("timed_out").asBoolean());
    assertEquals(List.of(1f, 1f), scores(rescored));
    assertEquals("short", spans(hits(rescored).get(1)).get(0).text());

    JsonNode queried =
        TestNode.search(
            bases, "{_source: false, timeout: '500ms', query: {fuzzy_substring: %s}}", endless());
    assertTrue(queried.get("timed_out").asBoolean());
    assertEquals(List.of(), ids(queried));
  }

  @Test
  void drawingCandidatesStopsAtATimeoutAndWhenCancelled() {
    String index =
        TestNode.index(
            "{body: {type: 'fuzzy_substring', index_options: 'passages'}}",
            json("{body: %s}", letters("acgt", 4_000_000)));
    JsonNode clause = endless().put("num_candidates", 1500);
    assertTrue(
        TestNode.search(
                index, "{_source: false, timeout: '500ms', query: {fuzzy_substring: %s}}", clause)
            .get("timed_out")
            .asBoolean());
    nothingStaysCharged();
    TestNode.assertCancels(
        TestNode.http(),
        index,
        json("{_source: false, query: {fuzzy_substring: %s}}", clause),
        3_000_000);
  }

  /** Runs for many minutes unless it is stopped. */
  static ObjectNode endless() {
    return object(
        "{field: 'body', query: %s, min_similarity: 0, gap_penalty: 0, max_span: 12000, algorithm:"
            + " 'rle'}",
        letters("acgt", 10_000));
  }

  static String letters(String alphabet, int length) {
    return new String(
        RANDOM.ints(length, 0, alphabet.length()).map(alphabet::charAt).toArray(), 0, length);
  }

  @Test
  void eachFieldsTokensAreChargedBeforeTheNextAreRead() {
    List<String> fields = IntStream.range(0, 100).mapToObj(field -> "f" + field).toList();
    String index =
        TestNode.index(
            json(
                    "%s",
                    fields.stream()
                        .collect(Collectors.toMap(field -> field, field -> Map.of("type", "text"))))
                .toString(),
            "{f0: 'short'}");
    String words =
        IntStream.range(0, 5000)
            .mapToObj(k -> Character.toString(0x4E00 + k))
            .collect(Collectors.joining(" "));
    TestNode.withSetting(
        "indices.breaker.request.limit",
        "60mb",
        () -> {
          for (String section : SECTIONS) {
            Http.Response response =
                TestNode.trySearch(
                    index,
                    "{%s: {fuzzy_substring: {fields: %s, unit: 'token', query: %s}}}",
                    section,
                    fields,
                    words);
            assertEquals(429, response.status(), response.text());
          }
        });
  }

  @Test
  void theMasksOfManyClausesAreCharged() {
    String index =
        TestNode.index(
            MAPPING,
            json("{body: %s}", new String(IntStream.range(0x4E00, 0x5000).toArray(), 0, 0x200)));
    List<JsonNode> clauses =
        IntStream.range(0x4E00, 0x4E00 + 100)
            .mapToObj(
                first ->
                    json(
                        "{fuzzy_substring: {field: 'body', query: %s}}",
                        new String(IntStream.range(first, first + 0xA0).toArray(), 0, 0xA0)))
            .toList();
    TestNode.withSetting(
        "indices.breaker.request.limit",
        "10mb",
        () -> {
          Http.Response response =
              TestNode.trySearch(index, "{query: {bool: {should: %s}}}", clauses);
          assertEquals(429, response.status(), response.text());
          for (String type : List.of("/root_cause/0/type", "/failed_shards/0/reason/type")) {
            assertEquals(
                "circuit_breaking_exception", response.json().at("/error" + type).asText());
          }
        });
  }

  @Test
  void cancellingStopsAnOrdinaryHighlight() {
    String index =
        TestNode.index(
            "{body: {type: 'text', index: false}, title: {type: 'text'}}",
            json("{title: 'tide', body: %s}", letters("acgt", 3_000_000)));
    // Only the highlighter runs the clause, and only to know whether to mark the title.
    TestNode.assertCancels(
        TestNode.http(),
        index,
        json(
            "{_source: false, highlight: {type: 'unified', fields: {title: {}},"
                + " highlight_query: {bool: {must: [{match: {title: 'tide'}},"
                + " {fuzzy_substring: %s}]}}}}",
            endless()),
        6_000_000);
  }
}
