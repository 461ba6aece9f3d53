package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.it.Responses.spans;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.rescorer.Match;
import dev.fuzzysubstring.tools.node.Http;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharedPassageIT {
  private static final String BODY =
      "{body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring', gram_size: 5, index_options:"
          + " 'passages'}}}}";
  private static final String SENTENCE = "the dispute is to be determined by the arbitrators";

  @Test
  void aSpanHasOffsetsOnBothSides() {
    String query = " 🌊 Große  Woge;" + SENTENCE + "!";
    String index =
        TestNode.index(BODY, json("{body: %s}", "(" + SENTENCE.replace("by", "hy") + ")"));
    for (String section : List.of("query", "rescore", "ext")) {
      JsonNode hit =
          hits(TestNode.search(
                  index,
                  "{%s: {fuzzy_substring: {field: 'body', query: %s, min_shared: 30}}, highlight:"
                      + " {fields: {body: {type: 'fuzzy_substring', options: {mark: 'matches'}}}}}",
                  section,
                  query))
              .get(0);
      assertEquals(
          json(
              "{field: 'body', value_index: 0, start_offset: 1, end_offset: 51, text: %s,"
                  + " similarity: 0.98, shared: 46.666668, query_start_offset: 16,"
                  + " query_end_offset: 66}",
              SENTENCE.replace("by", "hy")),
          hit.at("/fields/_fuzzy_substring/0"));
      assertEquals(
          "(<em>the dispute is to be determined </em>h<em>y the arbitrators</em>)",
          hit.at("/highlight/body/0").asText());
    }
    JsonNode byTokens =
        hits(TestNode.search(
                index,
                "{explain: true, query: {fuzzy_substring: {field: 'body', query: %s, unit: 'token',"
                    + " min_shared: 5, min_similarity: 1}}}",
                query))
            .get(0);
    assertEquals(
        List.of(6f, 47f, 0.5f, 0.5f),
        Stream.of(
                "/fields/_fuzzy_substring/0/shared",
                "/fields/_fuzzy_substring/0/query_end_offset",
                "/_score",
                "/_explanation/value")
            .map(path -> byTokens.at(path).floatValue())
            .toList());
    assertTrue(
        TestNode.http()
            .call(
                "POST /" + index + "/_explain/0",
                json(
                    "{query: {fuzzy_substring: {field: 'body', query: %s, min_shared: 47}}}",
                    query))
            .toString()
            .contains("shared 46.666668, and misses min_shared 47"));
  }

  @Test
  void piecesAreJoinedListedAndMarked() {
    String query = "🌊 " + SENTENCE + " … who shall sit at Westport";
    String text = "(who shall sit at Westport|PAGE 7|" + SENTENCE + ")";
    String index = TestNode.index(BODY, json("{body: %s}", text));
    String clause =
        "{fuzzy_substring: {field: 'body', query: %s, min_shared: %s, min_piece: 20, max_gap: %s,"
            + " min_similarity: 1}}";
    for (String section : List.of("query", "rescore", "ext")) {
      JsonNode hit =
          hits(TestNode.search(
                  index,
                  "{" + section + ": " + clause + ", highlight: {fields: {body: {}}}}",
                  query,
                  70,
                  8))
              .get(0);
      assertEquals(
          json(
              "{field: 'body', value_index: 0, start_offset: 1, end_offset: 84, text: %s,"
                  + " similarity: 1.0, shared: 75.0, query_start_offset: 3, query_end_offset: 81,"
                  + " pieces: [{start_offset: 1, end_offset: 26, query_start_offset: 56,"
                  + " query_end_offset: 81}, {start_offset: 34, end_offset: 84, query_start_offset:"
                  + " 3, query_end_offset: 53}]}",
              text.substring(1, 84)),
          hit.at("/fields/_fuzzy_substring/0"));
      assertEquals(
          "(<em>who shall sit at Westport</em>|PAGE 7|<em>" + SENTENCE + "</em>)",
          hit.at("/highlight/body/0").asText());
    }
    JsonNode hit =
        hits(TestNode.search(index, "{explain: true, query: " + clause + "}", query, 70, 8)).get(0);
    assertEquals(
        List.of(75f / 82, 75f / 82),
        List.of(hit.get("_score").floatValue(), hit.at("/_explanation/value").floatValue()));
    assertTrue(
        TestNode.http()
            .call("POST /" + index + "/_explain/0", json("{query: " + clause + "}", query, 70, 7))
            .toString()
            .contains("shared 50.0, and misses min_shared 70 with min_piece 20"));
  }

  @Test
  void aReprintOverManyPassagesIsScoredWholeFromOneCandidate() {
    List<String> lines =
        Stream.generate(() -> LimitsIT.letters("abcdefghijklmnopqrstuvwxyz", 100))
            .limit(450)
            .toList();
    String index =
        TestNode.index(
            BODY,
            json(
                "{body: %s}",
                "1 ".repeat(200_000) + String.join("#".repeat(150), lines) + " 2".repeat(200_000)));
    for (String more : List.of("", ", num_candidates: 1")) {
      JsonNode hit =
          hits(TestNode.search(
                  index,
                  "{_source: false, explain: true, query: {fuzzy_substring: {field: 'body.fuzzy',"
                      + " query: %s, min_shared: 80, min_piece: 24"
                      + more
                      + "}}}",
                  String.join("", lines)))
              .get(0);
      assertEquals(
          List.of(1f, 1f, 450f),
          List.of(
              hit.get("_score").floatValue(),
              hit.at("/_explanation/value").floatValue(),
              (float) hit.at("/fields/_fuzzy_substring/0/pieces").size()));
    }
  }

  @Test
  void aLongPieceThatIsBarelySimilarIsFoundFromOneCandidate() {
    String query = LimitsIT.letters("abcdefghijklmnopqrstuvwxyz", 20_000);
    String index =
        TestNode.index(BODY, json("{body: %s}", query.replaceAll("(.{10}).{6}", "$1######")));
    assertEquals(
        List.of(0),
        ids(
            TestNode.search(
                index,
                "{_source: false, query: {fuzzy_substring: {field: 'body.fuzzy', query: %s,"
                    + " min_similarity: 0.6, min_shared: 1000, min_piece: 1000, num_candidates:"
                    + " 1}}}",
                query)));
  }

  @Test
  void aPassageMayBeLongerThanAnotherQueryUnlessTheLimitIsSet() {
    String index = TestNode.index(BODY, json("{body: %s}", SENTENCE));
    BiFunction<Integer, String, Http.Response> search =
        (length, more) ->
            TestNode.trySearch(
                index,
                "{query: {fuzzy_substring: {field: 'body', query: %s" + more + "}}}",
                "x".repeat(length - SENTENCE.length()) + SENTENCE);
    assertEquals(List.of(0), ids(search.apply(50_000, ", min_shared: 30").json()));
    Responses.assertRefused(search.apply(50_001, ", min_shared: 30"), "max_query_length", "50000");
    Responses.assertRefused(search.apply(10_001, ""), "max_query_length", "10000");
    TestNode.withSetting(
        "fuzzy_substring.max_query_length",
        10_000,
        () -> Responses.assertRefused(search.apply(10_001, ", min_shared: 30"), "10000"));
    TestNode.withSetting(
        "fuzzy_substring.max_query_length",
        60_000,
        () -> assertEquals(200, search.apply(60_000, ", min_shared: 30").status()));
    assertEquals(200, search.apply(50_000, ", min_shared: 30").status());
  }

  @Test
  void tooManyPiecesTripTheBreaker() {
    String index =
        TestNode.index(
            "{body: {type: 'text', index: false}}", json("{body: %s}", "ab|".repeat(1_000_000)));
    assertEquals(
        429,
        TestNode.trySearch(
                index,
                "{_source: false, query: {fuzzy_substring: {field: 'body', query: 'ab', min_shared:"
                    + " 2, min_piece: 1}}}")
            .status());
    TestNode.assertBreakerIsReleased();
  }

  /** Each of the others has far more of the query's grams, but strewn all over it. */
  @Test
  void aPassageWithOneSentenceOfALongQueryIsDrawn() {
    Random random = new Random(20);
    List<String> words =
        Stream.generate(() -> LimitsIT.letters("abcdefghijklmnopqrstuvwxyz", 7))
            .limit(1200)
            .toList();
    String query =
        String.join(" ", words.subList(0, 700))
            + " "
            + SENTENCE
            + " "
            + String.join(" ", words.subList(700, 1200));
    List<String> texts =
        Stream.generate(
                () ->
                    random
                        .ints(30, 0, words.size())
                        .mapToObj(words::get)
                        .collect(Collectors.joining(" 0 ")))
            .limit(200)
            .collect(Collectors.toList());
    texts.set(150, "1 ".repeat(3000) + SENTENCE.replace("by", "hy") + " 2".repeat(3000));
    String index =
        TestNode.index(BODY, texts.stream().map(text -> json("{body: %s}", text)).toArray());
    assertEquals(
        List.of(150),
        ids(
            TestNode.search(
                index,
                "{query: {fuzzy_substring: {field: 'body.fuzzy', query: %s, min_shared: 30,"
                    + " num_candidates: 2}}}",
                query)));
  }

  @Test
  void repetitiveTextAndNoThresholdStayWithinBounds() {
    String index =
        TestNode.index(
            "{body: {type: 'text', index: false}}",
            json("{body: %s}", "ab".repeat(100_000)),
            json("{body: %s}", LimitsIT.letters("acgt", 3_000_000)));
    JsonNode repeats =
        TestNode.search(
            index,
            "{_source: false, query: {bool: {filter: {ids: {values: ['0']}}, must:"
                + " {fuzzy_substring: {field: 'body', query: %s, min_shared: 40, max_matches:"
                + " 1000}}}}}",
            "ab".repeat(500));
    assertEquals(
        IntStream.range(0, 200).mapToObj(k -> 1000 * k).toList(),
        spans(hits(repeats).get(0)).stream().map(Match::startOffset).toList());
    JsonNode slow =
        json(
            "{fuzzy_substring: {field: 'body', query: %s, min_shared: 1, min_similarity: 0.123457,"
                + " max_matches: 0}}",
            LimitsIT.letters("acgtx", 10_000));
    assertTrue(
        TestNode.search(index, "{_source: false, timeout: '100ms', query: %s}", slow)
            .get("timed_out")
            .asBoolean());
    TestNode.withSetting(
        "indices.breaker.request.limit",
        "12mb",
        () ->
            assertEquals(
                429,
                TestNode.trySearch(
                        index,
                        "{_source: false, query: {fuzzy_substring: {field: 'body', query: %s,"
                            + " min_shared: 1, min_similarity: 0}}}",
                        "acgt".repeat(9))
                    .status()));
    TestNode.assertBreakerIsReleased();
  }
}
