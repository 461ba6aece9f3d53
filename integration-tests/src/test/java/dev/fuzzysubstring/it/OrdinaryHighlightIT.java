package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A highlight request without a {@code type} marks our spans beside what other clauses mark. */
class OrdinaryHighlightIT {
  private static final String OURS =
      "{fuzzy_substring: {field: 'body.fuzzy', query: 'harbour commissioners'}}";
  private static final String FILLER = "The wind was cold. ".repeat(20);
  private static final String BODY =
      "{type: 'text', copy_to: 'all', fields: {raw: {type: 'keyword'}, fuzzy: {type:"
          + " 'fuzzy_substring'}}}";
  private static String index;

  @BeforeAll
  static void createIndex() {
    index =
        TestNode.indexWith(
            "{number_of_shards: 2}",
            "{properties: {n: {type: 'long'}, title: {type: 'text', store: true, copy_to: 'all'},"
                + " all: {type: 'text'}, body: "
                + BODY
                + ", notes: {type: 'nested', properties: {text: {type: 'text'}}}}}",
            "{n: 0, title: 'Friday', body: 'The har bour com missioners <met> on Friday last.'}",
            "{n: 1, title: 'Friday', body: 'Nothing on Friday last.'}",
            json(
                "{n: 2, body: %s}",
                List.of(
                    "none",
                    "Friday\u0000 and friday",
                    "the harbonr commissioners",
                    "Friday\u0000 and friday")),
            json(
                "{n: 3, body: %s}",
                "Friday. " + FILLER + "harbour commissioners. " + FILLER + "Friday last."),
            "{n: 4, notes: [{text: 'none'}, {text: 'tide rnill on Friday'}]}",
            json("{n: 5, body: %s}", "<a title=\"friday\">harbour</a> commissioners on Friday"));
  }

  @Test
  void besideEachKindOfClauseAndFromEachSection() {
    Map.of(
            "{match: {body: 'friday'}}",
                "<em>har bour com missioners</em> <met> on <em>Friday</em> last.",
            "{match_phrase: {body: 'on friday'}}",
                "<em>har bour com missioners</em> <met> <em>on Friday</em> last.",
            "{prefix: {body: 'la'}}",
                "<em>har bour com missioners</em> <met> on Friday <em>last</em>.",
            "{match: {body: 'bour com'}}", "<em>har bour com missioners</em> <met> on Friday last.",
            "{match_phrase: {body: 'missioners met'}}",
                "<em>har bour com missioners <met</em>> on Friday last.",
            "{match_all: {}}", "<em>har bour com missioners</em> <met> on Friday last.")
        .forEach(
            (other, marked) -> {
              for (String search :
                  List.of(
                      "query: {bool: {must: [%s, %s]}}",
                      "query: %s, rescore: %s", "query: %s, ext: %s")) {
                assertEquals(
                    json("{body: [%s]}", "The " + marked),
                    highlight(0, search.formatted(other, OURS), "{fields: {body: {}}}"),
                    search);
              }
            });
  }

  @Test
  void asKibanaAsks() {
    assertEquals(
        json(
            "{title: ['[Friday]'], body: ['The [har bour com missioners] &lt;met&gt; on [Friday]"
                + " last.']}"),
        highlight(
            0,
            "query: {bool: {should: [{multi_match: {query: 'friday', fields: ['title', 'body']}}, "
                + OURS
                + "]}}",
            "{pre_tags: ['['], post_tags: [']'], encoder: 'html', fragment_size: 2147483647,"
                + " fields: {'*': {}}}"));
  }

  @Test
  void withoutASpanOrWithATypeTheAnswerIsTheBuiltInOne() {
    String theirs = "query: {match: {body: 'friday'}}";
    for (String settings :
        List.of(
            "{fields: {'*': {}}}",
            "{no_match_size: 7, fields: {all: {}, n: {}, body: {fragment_size: 9, options: {any:"
                + " 1}}}}")) {
      assertEquals(
          highlight(1, theirs, settings).toString(),
          highlight(1, theirs + ", ext: " + OURS, settings).toString());
    }
    for (String type : List.of("unified", "plain")) {
      String settings = "{fields: {'*': {}, body: {type: '" + type + "'}}}";
      assertEquals(
          highlight(0, theirs, settings), highlight(0, theirs + ", ext: " + OURS, settings));
    }
  }

  @Test
  void arraysAndCopies() {
    String search =
        "query: {match: {%1$s: 'friday'}}, ext: {fuzzy_substring: {field: '%1$s', query: 'harbour"
            + " commissioners'}}";
    String friday = "<em>Friday</em>\u0000 and <em>friday</em>";
    assertEquals(
        json("{body: %s}", List.of(friday, "the <em>harbonr commissioners</em>", friday)),
        highlight(2, search.formatted("body"), "{fields: {body: {}}}"));
    assertEquals(
        json(
            "{all: ['The <em>har bour com missioners</em> <met> on <em>Friday</em> last.',"
                + " '<em>Friday</em>']}"),
        highlight(0, search.formatted("all"), "{fields: {'*': {}}}"));
    assertEquals(
        json(
            "{title: ['<em>Friday</em>'], body: ['The <em>har bour com missioners</em> <met> on"
                + " <em>Friday</em> last.']}"),
        highlight(
            0,
            search.formatted("all"),
            "{require_field_match: false, fields: {title: {}, body: {}}}"));
  }

  @Test
  void fragmentsKeepToTheirNumberSizeAndOrder() {
    String search = "query: {match: {body: 'friday last'}}, ext: " + OURS;
    String span = "was cold. <em>harbour commissioners</em>. The wind";
    String pair = "wind was cold. <em>Friday</em> <em>last</em>.";
    assertEquals(
        json("{body: %s}", List.of("<em>Friday</em>. The wind was", span, pair)),
        highlight(3, search, "{fragment_size: 42, fields: {body: {}}}"));
    assertEquals(
        json("{body: %s}", List.of(span, pair)),
        highlight(
            3,
            search,
            "{fragment_size: 42, number_of_fragments: 2, order: 'score', fields: {body: {}}}"));
    highlight(
            3,
            "query: {match: {body: 'the wind was cold'}}, ext: " + OURS,
            "{fragment_size: 42, number_of_fragments: 99, fields: {body: {}}}")
        .get("body")
        .forEach(
            fragment ->
                assertTrue(
                    fragment.asText().replaceAll("</?em>", "").length() <= 42, fragment.asText()));
  }

  @Test
  void nestedFieldsOnBothLevels() {
    JsonNode hit =
        hits(TestNode.search(
                index,
                "{query: {nested: {path: 'notes', inner_hits: {highlight: %1$s}, query: {bool:"
                    + " {must: [{match: {'notes.text': 'friday'}}, {fuzzy_substring: {field:"
                    + " 'notes.text', query: 'tide mill'}}]}}}}, highlight: %1$s}",
                json("{fields: {'*': {}}}")))
            .get(0);
    assertEquals(
        Collections.nCopies(2, json("{'notes.text': ['<em>tide rnill</em> on <em>Friday</em>']}")),
        hit.findValues("highlight"));
  }

  @Test
  void aKeywordKeepsItsMarkUnderANormalizer() {
    String tags =
        TestNode.index(
            "{tags: {type: 'keyword', normalizer: 'lowercase'}}",
            "{tags: ['Friday', 'Monday', 'Harbonr']}");
    assertEquals(
        json("{tags: ['<em>Friday</em>', '<em>Harbonr</em>']}"),
        TestNode.search(
                tags,
                "{query: {term: {tags: 'friday'}}, ext: {fuzzy_substring: {field: 'tags', query:"
                    + " 'harbour'}}, highlight: {fields: {tags: {}}}}")
            .at("/hits/hits/0/highlight"));
  }

  @Test
  void underMarkupNoMarkIsInsideATag() {
    assertEquals(
        json(
            "{body: [%s]}",
            "<a title=\"friday\"><em>harbour</em></a><em> commissioners</em> on <em>Friday</em>"),
        highlight(
            5,
            "query: {match: {body: 'friday'}}, ext: {fuzzy_substring: {field: 'body', query:"
                + " 'harbour commissioners', ignore: ['markup']}}",
            "{fields: {body: {}}}"));
  }

  private static JsonNode highlight(int document, String search, String settings) {
    return TestNode.search(
            index,
            "{post_filter: {term: {n: "
                + document
                + "}}, "
                + search
                + ", highlight: "
                + settings
                + "}")
        .at("/hits/hits/0/highlight");
  }

  @Test
  void otherMarksSurviveAValueThatIsReadAsAnotherText() {
    String odd = TestNode.index("{body: {type: 'text'}}");
    TestNode.http()
        .call("PUT /" + odd + "/_doc/0?refresh", "{\"body\": [\"Friday \\ud83d harbonr\", 1.50]}");
    assertEquals(
        json("{body: %s}", List.of("<em>Friday</em> \uFFFD <em>harbonr</em>", "<em>1.5</em>")),
        TestNode.search(
                odd,
                "{_source: false, query: {match: {body: 'friday 1.5 1.50'}}, ext: {fuzzy_substring:"
                    + " {field: 'body', query: 'harbour'}}, highlight: {fields: {body: {}}}}")
            .at("/hits/hits/0/highlight"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fragment_size: 0",
        "boundary_scanner: 'word'",
        "boundary_scanner: 'sentence'",
        "boundary_scanner: 'sentence', fragment_size: 30"
      })
  void fragmentsEndWhereTheBuiltInOnesDo(String settings) {
    String fields = "{" + settings + ", fields: {body: {}}}";
    JsonNode expected = highlight(3, "query: {match: {body: 'friday harbour'}}", fields);
    assertEquals(3, expected.get("body").size());
    assertEquals(
        expected,
        highlight(
            3,
            "query: {match: {body: 'friday'}}, ext: {fuzzy_substring: {field: 'body', query:"
                + " 'harbour'}}",
            fields));
  }

  @Test
  void theInnerHitsOfCollapseGetSpansFromExt() {
    JsonNode response =
        TestNode.search(
            index,
            "{query: {term: {n: 0}}, collapse: {field: 'n', inner_hits: {name: 'all'}}, ext: "
                + OURS
                + "}");
    assertEquals(
        List.of("0:har bour com missioners"),
        Responses.texts(response.at("/hits/hits/0/inner_hits/all")));
  }
}
