package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.it.Responses.scores;
import static dev.fuzzysubstring.it.Responses.spans;
import static dev.fuzzysubstring.it.Responses.texts;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.rescorer.Match;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Indices that earlier releases wrote open whole. */
class OldIndicesIT {
  /** The first documents of the index {@code rules-1}. Fifty others follow. */
  private static final List<String> TEXTS =
      List.of(
          "یک کیک کوچک برای کودکی که گریه می‌کرد",
          "le cœur de ma sœur et un œuf de bœuf",
          "كَتَبَ مُحَمَّدٌ الدَّرْسَ",
          "پرونده ۱۳۹۸/۲۷ بسته شد",
          "Herr M¨uller und O´Brien");

  @Test
  void formatOne() throws IOException {
    Snapshots.restore("format-1");
    assertEquals(
        List.of(0, 1, 2), ids(TestNode.search("format-1", "{query: {exists: {field: 'body'}}}")));
    assertEquals(List.of(1), ids(TestNode.search("format-1", "{query: {match: {body: 'CAFE'}}}")));
    assertEquals(
        List.of("0:determ ined hy the arbitralors"),
        texts(
            TestNode.search(
                "format-1",
                "{query: {fuzzy_substring: {field: 'body', query: 'determined by the"
                    + " arbitrators'}}}")));
    assertEquals(
        List.of("2:Straße 🌊"),
        texts(
            TestNode.search(
                "format-1",
                "{query: {fuzzy_substring: {field: 'body', query: 'strasse 🌊', min_similarity:"
                    + " 1}}}")));
    assertEquals(
        List.of("0:K-7 x"),
        texts(
            TestNode.search(
                "format-1",
                "{query: {fuzzy_substring: {field: 'code', query: 'k7x', ignore: ['case',"
                    + " 'punctuation', 'spaces'], max_edits: 0}}}")));

    assertEquals(
        List.of(0),
        ids(
            TestNode.search(
                "format-1",
                "{query: {fuzzy_substring: {field: 'body', query: 'determined by the arbitrators',"
                    + " num_candidates: 1}}}")));
  }

  /**
   * It has a short document, and one of four passages in two values with the phrase across an edge.
   */
  @Test
  void formatTwo() throws IOException {
    String index = Snapshots.restore("format-2");
    assertEquals(List.of(0), ids(TestNode.search(index, "{query: {match: {body: 'LANTERN'}}}")));
    for (String more : List.of("", ", num_candidates: 1")) {
      JsonNode response =
          TestNode.search(
              index,
              "{query: {fuzzy_substring: {field: 'body', query: 'determined by the arbitrators'"
                  + more
                  + "}}}");
      assertEquals(
          List.of(new Match(1, 2985, 3015, "determ ined hy the arbitralors", 54f / 59)),
          spans(hits(response).get(0)));
      assertEquals(List.of(54f / 59), scores(response));
    }
  }

  @Test
  void documentsOfTheFirstFoldingRulesAreFoundAloneAndAmongNewOnes() throws IOException {
    String index = Snapshots.restore("rules-1");
    check(index, id -> Set.of(id));
    IntStream.range(0, TEXTS.size())
        .forEach(
            id ->
                TestNode.http()
                    .call(
                        "PUT /" + index + "/_doc/" + (100 + id) + "?refresh",
                        json("{body: %s}", TEXTS.get(id))));
    check(index, id -> Set.of(id, 100 + id));
    TestNode.http().call("POST /" + index + "/_forcemerge?max_num_segments=1");
    TestNode.http().call("POST /" + index + "/_refresh");
    assertEquals(
        1,
        TestNode.http()
            .call("GET /" + index + "/_stats/segments")
            .at("/_all/total/segments/count")
            .asInt());
    check(index, id -> Set.of(id, 100 + id));
  }

  private static void check(String index, IntFunction<Set<Integer>> copies) {
    List<String> plain =
        List.of(
            "كيك كوچك براي",
            "le coeur de ma soeur",
            "كتب محمد الدرس",
            "1398/27",
            "Müller und O'Brien");
    List<String> words = List.of("کودکی", "cœur", "مُحَمَّدٌ", "۱۳۹۸", "M¨uller");
    for (int id = 0; id < TEXTS.size(); id++) {
      Set<Integer> expected = copies.apply(id);
      for (String field : List.of("body.three", "body.six")) {
        List<JsonNode> queries =
            new ArrayList<>(
                List.of(
                    json(
                        "{fuzzy_substring: {field: %s, query: %s, min_similarity: 1}}",
                        field, plain.get(id))));
        for (String own : List.of(TEXTS.get(id), words.get(id))) {
          queries.add(json("{match: {%s: {query: %s, operator: 'and'}}}", field, own));
          queries.add(json("{match: {%s: {query: %s, minimum_should_match: '80%%'}}}", field, own));
          queries.add(
              json(
                  "{fuzzy_substring: {field: %s, query: %s, min_similarity: 1, num_candidates:"
                      + " %s}}",
                  field, own, expected.size()));
        }
        queries.forEach(
            query ->
                assertEquals(
                    expected,
                    Set.copyOf(ids(TestNode.search(index, "{query: %s}", query))),
                    query.toString()));
      }
    }
  }
}
