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
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Indices that earlier releases wrote open whole. */
class OldIndicesIT {
  /**
   * One of the first documents of an index, which has fifty others.
   *
   * @param plain what only today's rules make equal to a part of it
   * @param word a part of it that the rules differ on
   */
  private record Old(String text, String plain, String word) {}

  private static final Map<String, List<Old>> BY_RULES =
      Map.of(
          "rules-1",
          List.of(
              new Old("یک کیک کوچک برای کودکی که گریه می‌کرد", "كيك كوچك براي", "کودکی"),
              new Old("le cœur de ma sœur et un œuf de bœuf", "le coeur de ma soeur", "cœur"),
              new Old("كَتَبَ مُحَمَّدٌ الدَّرْسَ", "كتب محمد الدرس", "مُحَمَّدٌ"),
              new Old("پرونده ۱۳۹۸/۲۷ بسته شد", "1398/27", "۱۳۹۸"),
              new Old("Herr M¨uller und O´Brien", "Müller und O'Brien", "M¨uller")),
          "rules-2",
          List.of(
              new Old("il dit «oui» puis «non» puis «si»", "dit \"oui\" puis", "«non»"),
              new Old(
                  "the light\u00AD\n  house kee\u00AD\nper", "lighthouse keeper", "kee\u00AD\nper"),
              new Old("Hawaiʻi and Oʻahu and Kauaʻi", "Hawai'i and O'ahu", "Kauaʻi"),
              new Old("3½ by 4¾ by 5¼", "31/2 by 43/4", "4¾ by"),
              new Old("Ober⸗Post⸗Amts⸗Rat", "Ober-Post-Amts", "Post⸗Amts")));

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

  @ParameterizedTest
  @ValueSource(strings = {"rules-1", "rules-2"})
  void documentsOfEarlierFoldingRulesAreFoundAloneAndAmongNewOnes(String index) throws IOException {
    Snapshots.restore(index);
    List<Old> texts = BY_RULES.get(index);
    check(index, id -> Set.of(id));
    IntStream.range(0, texts.size())
        .forEach(
            id ->
                TestNode.http()
                    .call(
                        "PUT /" + index + "/_doc/" + (100 + id) + "?refresh",
                        json("{body: %s}", texts.get(id).text)));
    check(index, id -> Set.of(id, 100 + id));
    TestNode.forceMerge(index);
    assertEquals(
        1,
        TestNode.http()
            .call("GET /" + index + "/_stats/segments")
            .at("/_all/total/segments/count")
            .asInt());
    check(index, id -> Set.of(id, 100 + id));
  }

  /**
   * The first document is OCR and the second TEI, both of which these rules misread. Fifty plain
   * ones follow.
   */
  @ParameterizedTest
  @ValueSource(strings = {"rules-3", "rules-4"})
  void markupOfEarlierRulesIsReadAnewAndPlainTextKeepsItsGrams(String index) throws IOException {
    Snapshots.restore(index);
    String clause =
        "{query: {fuzzy_substring: {field: 'body.read', query: %s, max_edits: 0, ignore: ['markup',"
            + " 'case', 'accents', 'typography', 'extra_spaces']";
    for (String more : List.of("}}}", ", num_candidates: 1}}}")) {
      assertEquals(List.of(0), ids(TestNode.search(index, clause + more, "the old pier lantern")));
      assertEquals(List.of(1), ids(TestNode.search(index, clause + more, "grey harbour master")));
    }
    TestNode.http().call("PUT /" + index + "/_doc/100?refresh", json("{body: 'a master spoke'}"));
    TestNode.forceMerge(index);
    long read = TestNode.stats("/_fuzzy_substring/stats").at("/documents/read").asLong();
    assertEquals(
        List.of(1, 100),
        ids(
                TestNode.search(
                    index,
                    "{query: {fuzzy_substring: {field: 'body.plain', query: 'master spoke',"
                        + " max_edits: 0}}}"))
            .stream()
            .sorted()
            .toList());
    assertEquals(
        read + 2, TestNode.stats("/_fuzzy_substring/stats").at("/documents/read").asLong());
  }

  private static void check(String index, IntFunction<Set<Integer>> copies) {
    for (int id = 0; id < BY_RULES.get(index).size(); id++) {
      Old old = BY_RULES.get(index).get(id);
      Set<Integer> expected = copies.apply(id);
      for (String field : List.of("body.three", "body.six")) {
        List<JsonNode> queries =
            new ArrayList<>(
                List.of(
                    json(
                        "{fuzzy_substring: {field: %s, query: %s, min_similarity: 1}}",
                        field, old.plain)));
        for (String own : List.of(old.text, old.word)) {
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
