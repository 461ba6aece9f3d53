package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.rescorer.TextSamples;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The query with {@code num_candidates}, on both kinds of index. */
@ParameterizedClass
@ValueSource(strings = {"passages", "freqs"})
class CandidatesIT {
  private static final String PHRASE = "determined by the arbitrators";

  private final String field;

  CandidatesIT(String indexOptions) {
    field = "{type: 'fuzzy_substring', gram_size: 6, index_options: '" + indexOptions + "'}";
  }

  @Test
  void withEnoughCandidatesTheResultIsTheCompleteOne() {
    Random random = new Random(9);
    Supplier<List<String>> values =
        () ->
            Stream.generate(() -> TextSamples.prose(random, random.nextInt(5) == 0 ? 1200 : 6))
                .limit(random.nextInt(3))
                .toList();
    String index =
        TestNode.indexWith(
            "{number_of_shards: 2}",
            "{properties: {body: "
                + field
                + ", notes: {type: 'nested', properties: {body: "
                + field
                + "}}}}",
            Stream.generate(
                    () ->
                        json(
                            "{body: %s, notes: [{body: %s}, {body: %s}]}",
                            values.get(), values.get(), values.get()))
                .limit(30)
                .toArray());
    TestNode.http().call("DELETE /" + index + "/_doc/3?refresh");
    TestNode.http().call("PUT /" + index + "/_doc/4?refresh", json("{body: %s}", values.get()));
    for (int round = 0; round < 60; round++) {
      ObjectNode clause =
          RandomClause.next(random)
              .parameters()
              .put("field", round % 2 == 0 ? "body" : "notes.body");
      clause.put("query", "tide " + TextSamples.prose(random, 5)).remove("unit");
      String search =
          round % 2 == 0
              ? "{size: 50, _source: false, query: {fuzzy_substring: %s}}"
              : "{size: 50, _source: false, query: {nested: {path: 'notes', score_mode: 'sum',"
                  + " inner_hits: {_source: false}, query: {fuzzy_substring: %s}}}}";
      assertEquals(
          TestNode.search(index, search, clause).get("hits"),
          TestNode.search(index, search, clause.deepCopy().put("num_candidates", 500)).get("hits"),
          clause.toString());
    }
  }

  @Test
  void filtersAliasesAndDeletionsComeBeforeTheDrawAndOtherClausesAfter() {
    String index =
        TestNode.index(
            "{body: " + field + ", year: {type: 'long'}}",
            IntStream.range(0, 6)
                .mapToObj(id -> json("{body: %s, year: %s}", PHRASE.substring(id), id))
                .toArray());
    assertEquals(List.of(0, 1), ids(TestNode.search(index, "{query: %s}", query("body", 2, ""))));
    assertEquals(
        List.of(2, 4),
        ids(
            TestNode.search(
                index,
                "{query: %s}",
                query(
                    "body",
                    2,
                    "filter: [{range: {year: {gte: 2}}}, {bool: {must_not: {term: {year:"
                        + " 3}}}}]"))));
    assertEquals(
        List.of(1),
        ids(
            TestNode.search(
                index,
                "{query: {bool: {must: %s, filter: {range: {year: {gte: 1}}}}}}",
                query("body", 2, ""))));
    assertEquals(
        List.of(5),
        ids(
            TestNode.search(
                index,
                "{query: %s}",
                query(
                    "body",
                    1,
                    "filter: {terms: {year: {index: '" + index + "', id: '5', path: 'year'}}}"))));

    TestNode.http()
        .call(
            "PUT /" + index + "/_alias/" + index + "-late",
            json("{filter: {range: {year: {gte: 3}}}}"));
    assertEquals(
        List.of(3, 4), ids(TestNode.search(index + "-late", "{query: %s}", query("body", 2, ""))));
    TestNode.http()
        .call(
            "PUT /" + index + "/_alias/" + index + "-best",
            json("{filter: %s}", query("body", 3, "")));
    assertEquals(
        List.of(0, 1), ids(TestNode.search(index + "-best", "{query: %s}", query("body", 2, ""))));
    TestNode.http()
        .call(
            "PUT /" + index + "/_alias/" + index + "-rest",
            json("{filter: {bool: {must_not: %s}}}", query("body", 2, "")));
    assertEquals(List.of(), ids(TestNode.search(index + "-rest", "{query: {match_all: {}}}")));
    TestNode.http().call("DELETE /" + index + "/_doc/0?refresh");
    assertEquals(List.of(1, 2), ids(TestNode.search(index, "{query: %s}", query("body", 2, ""))));
  }

  @Test
  void aFilterMayBeOnNestedObjectsOrAboveThem() {
    String index =
        TestNode.index(
            "{year: {type: 'long'}, notes: {type: 'nested', properties: {body: "
                + field
                + ", kind: {type: 'keyword'}}}, other: {type: 'nested', properties: {kind: {type:"
                + " 'keyword'}}}}",
            IntStream.range(0, 4)
                .mapToObj(
                    id ->
                        json(
                            "{year: %s, notes: [{body: %s, kind: %s}], other: {kind: %s}}",
                            id, PHRASE.substring(id), "k" + id % 2, "k" + id))
                .toArray());
    String search = "{query: {nested: {path: 'notes', query: %s}}}";
    Map.of(
            "{range: {year: {gte: 2}}}",
            2,
            "{bool: {must_not: {term: {year: 0}}}}",
            1,
            "{prefix: {'notes.kind': 'k1'}}",
            1,
            "[{range: {year: {gte: 2}}}, {term: {'notes.kind': 'k1'}}]",
            3,
            "{nested: {path: 'other', query: {term: {'other.kind': 'k2'}}}}",
            2)
        .forEach(
            (filter, id) ->
                assertEquals(
                    List.of(id),
                    ids(
                        TestNode.search(
                            index, search, query("notes.body", 1, "filter: " + filter))),
                    filter));
    TestNode.http()
        .call(
            "PUT /" + index + "/_alias/" + index + "-late",
            json("{filter: {range: {year: {gte: 3}}}}"));
    assertEquals(
        List.of(3), ids(TestNode.search(index + "-late", search, query("notes.body", 1, ""))));
    assertRefused(
        TestNode.trySearch(
            index, search, query("notes.body", 1, "filter: {term: {'other.kind': 'k2'}}")),
        "[filter]",
        "[nested]");
  }

  @Test
  void theHitsAreTheSameHoweverTheyAreCollectedAndAreDrawnOnce() {
    String index =
        TestNode.indexWith(
            "{number_of_shards: 2}",
            "{properties: {body: " + field + ", year: {type: 'long'}}}",
            IntStream.range(0, 40)
                .mapToObj(id -> json("{body: %s, year: %s}", PHRASE.substring(id % 9), id))
                .toArray());
    JsonNode query = query("body", 5, "");
    JsonNode before = TestNode.stats("/_fuzzy_substring/stats").get("candidates");
    List<Integer> all =
        ids(
            TestNode.search(
                index, "{size: 40, query: %s, highlight: {fields: {body: {}}}}", query));
    JsonNode after = TestNode.stats("/_fuzzy_substring/stats").get("candidates");
    assertEquals(
        List.of(2, 10),
        Stream.of("searches", "passages")
            .map(key -> after.get(key).asInt() - before.get(key).asInt())
            .toList());
    assertTrue(after.get("postings").asLong() - before.get("postings").asLong() > 40);

    assertEquals(10, all.size());
    assertEquals(
        all.subList(3, 6),
        ids(
            TestNode.search(
                index, "{from: 3, size: 3, track_total_hits: false, query: %s}", query)));
    assertEquals(
        all.stream().sorted().toList(),
        ids(TestNode.search(index, "{sort: ['year'], query: %s}", query)));
    assertEquals(
        all.stream().mapToInt(id -> id).sum(),
        TestNode.search(index, "{size: 0, query: %s, aggs: {a: {sum: {field: 'year'}}}}", query)
            .at("/aggregations/a/value")
            .asInt());
    assertEquals(
        10,
        TestNode.http()
            .call("POST /" + index + "/_count", json("{query: %s}", query))
            .get("count")
            .asInt());
    hits(TestNode.search(index, "{explain: true, query: %s}", query("body", 5, "boost: 2")))
        .forEach(hit -> assertEquals(hit.get("_score"), hit.at("/_explanation/value")));
    TestNode.withSetting(
        "indices.breaker.request.limit",
        "10mb",
        () ->
            assertEquals(
                429,
                TestNode.trySearch(
                        index,
                        "{query: {bool: {should: %s}}}",
                        Collections.nCopies(10, query("body", 100_000, "")))
                    .status()));
    TestNode.assertBreakerIsReleased();
  }

  @Test
  void aRequestDrawsOnce() {
    String index =
        TestNode.index(
            "{body: " + field + ", title: {type: 'text'}, n: {type: 'long'}}",
            IntStream.range(0, 30)
                .mapToObj(n -> json("{body: %s, title: 'quay', n: %s}", PHRASE, n))
                .toArray());
    for (String search :
        List.of(
            "{size: 30, explain: true, rescore: {window_size: 30, query: {rescore_query: %s}}}",
            "{query: %s, aggs: {a: {terms: {field: 'n'}, aggs: {b: {top_hits: {highlight: {type:"
                + " 'plain', fields: {title: {}}}}}}}}}")) {
      int before = TestNode.stats("/_fuzzy_substring/stats").findValue("searches").asInt();
      TestNode.search(index, search, query("body", 30, "_name: 'named'"));
      assertEquals(
          1,
          TestNode.stats("/_fuzzy_substring/stats").findValue("searches").asInt() - before,
          search);
    }
  }

  @Test
  void matchPrefersThePhraseToALongDocumentWithScrapsOfIt() {
    String scraps =
        ("determined by fate, by the arb or the arbitrators. " + "x".repeat(1950)).repeat(50);
    String index =
        TestNode.index(
            "{body: " + field + "}",
            Stream.concat(
                    Stream.of(scraps, PHRASE),
                    Collections.nCopies(200, "some other words").stream())
                .map(text -> json("{body: %s}", text))
                .toArray());
    JsonNode response =
        TestNode.search(
            index, "{_source: false, explain: true, query: {match: {body: %s}}}", PHRASE);
    assertEquals(List.of(1, 0), ids(response));
    hits(response)
        .forEach(
            hit ->
                assertEquals(
                    hit.get("_score").asDouble(), hit.at("/_explanation/value").asDouble(), 1e-3));
  }

  @Test
  void matchWorksAndPhrasesAreStillRefused() {
    String index =
        TestNode.index(
            "{body: " + field + "}",
            "{body: 'the harbour'}",
            "{body: 'DETERM INED by'}",
            "{body: ['valve', 'K7']}");
    assertEquals(List.of(1), ids(TestNode.search(index, "{query: {match: {body: 'determined'}}}")));
    assertEquals(List.of(2), ids(TestNode.search(index, "{query: {match: {body: 'k7'}}}")));
    assertRefused(TestNode.trySearch(index, "{query: {match_phrase: {body: 'the harbour'}}}"));
  }

  @Test
  void badValuesAreRefusedByName() {
    String index = TestNode.index("{body: " + field + ", title: {type: 'text'}}", "{body: 'x'}");
    Map.of(
            "num_candidates: 0",
            "[num_candidates] 100000",
            "num_candidates: 100001",
            "[num_candidates] 100000",
            "num_candidates: 1.5",
            "[num_candidates] whole",
            "unit: 'token'",
            "[num_candidates] char",
            "field: 'title'",
            "[num_candidates] [title] [fuzzy_substring]",
            "filter: 'x'",
            "[filter] query",
            "filter: [1]",
            "[filter] query",
            "filter: {nope: {}}",
            "[nope]")
        .forEach(
            (bad, words) ->
                assertRefused(
                    TestNode.trySearch(index, "{query: %s}", query("body", 1, bad)),
                    words.split(" ", -1)));
    assertRefused(
        TestNode.trySearch(
            index, "{query: {fuzzy_substring: {field: 'body', query: 'x', filter: []}}}"),
        "[filter] needs [num_candidates]");
    assertRefused(
        TestNode.trySearch(index, "{rescore: %s}", query("body", 1, "")), "[num_candidates]");
    assertEquals(
        List.of(),
        ids(TestNode.search(index, "{query: %s}", query("nope", 1, "ignore_unmapped: true"))));
    String other =
        field.contains("freqs")
            ? field.replace("freqs", "passages")
            : field.replace("passages", "freqs");
    assertRefused(
        TestNode.http()
            .send("PUT /" + index + "/_mapping", json("{properties: {body: " + other + "}}")),
        "[index_options]");
    assertRefused(
        TestNode.http()
            .send(
                "PUT /" + index + "/_mapping",
                json("{properties: {a: {type: 'fuzzy_substring', index_options: 'docs'}}}")),
        "[index_options]",
        "passages");
  }

  private static JsonNode query(String field, int candidates, String more) {
    return json(
        "{fuzzy_substring: %s}",
        object("{field: %s, query: %s, num_candidates: %s}", field, PHRASE, candidates)
            .setAll(object("{" + more + "}")));
  }
}
