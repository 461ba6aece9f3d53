package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HighlighterIT {
  private static String index;

  @BeforeAll
  static void createIndex() {
    index =
        TestNode.index(
            "{body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring'}, raw: {type:"
                + " 'keyword'}}}, title: {type: 'text'}, year: {type: 'long'}}",
            "{body: ['one two lan-terns three <b>&</b> four', 'five six lantern seven'], title: 'no"
                + " light at all', year: 1}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          {}                                                       | ['one two <em>lan-tern</em>s three <b>&</b> four', 'five six <em>lantern</em> seven']
          {fragment_size: 8, pre_tags: ['['], post_tags: [']']}    | ['two [lan-tern]s', 'six [lantern]']
          {fragment_size: 0, order: 'score'}                       | ['<em>lantern</em>', '<em>lan-tern</em>']
          {fragment_size: 0, number_of_fragments: 1}               | ['<em>lantern</em>']
          {fragment_size: 0, number_of_fragments: 0}               | ['one two <em>lan-tern</em>s three <b>&</b> four', 'five six <em>lantern</em> seven']
          {fragment_size: 0, options: {mark: 'words'}}             | ['<em>lan-terns</em>', '<em>lantern</em>']
          {fragment_size: 0, options: {mark: 'matches'}}           | ['<em>lan</em>-<em>tern</em>', '<em>lantern</em>']
          {highlight_query: {fuzzy_substring: {field: 'body', query: 'six', max_matches: 0}}} | ['five <em>six</em> lantern seven']
          """)
  void settings(String settings, String expected) {
    assertEquals(json("{body: " + expected + "}"), highlight("{fields: {body: " + settings + "}}"));
  }

  @Test
  void htmlIsEscapedInsideAndOutsideTheMarks() {
    JsonNode marked =
        highlight(
            "{encoder: 'html', fields: {body: {highlight_query: {fuzzy_substring: {field: 'body',"
                + " query: 'three <b>'}}}}}");
    assertEquals(
        "one two lan-terns <em>three &lt;b&gt;</em>&amp;&lt;&#x2F;b&gt; four",
        marked.at("/body/0").asText());
  }

  @Test
  void patternsMarkEachValueOnceAndSkipFieldsWithoutText() {
    assertEquals(
        json("{body: ['<em>lantern</em>'], title: ['no light']}"),
        highlight(
            "{fragment_size: 0, number_of_fragments: 1, fields: {'b*': {}, 'y*': {}, 't*':"
                + " {no_match_size: 10}}}"));
    assertEquals(
        json("{body: ['<em>lantern</em>']}"),
        highlight("{fragment_size: 0, number_of_fragments: 1, fields: {'*': {}}}"));
  }

  private static JsonNode highlight(String settings) {
    return TestNode.search(
            index,
            "{rescore: {fuzzy_substring: {field: 'body.fuzzy', query: 'lantern', max_matches: 3}},"
                + " highlight: %s}",
            object(settings).put("type", "fuzzy_substring"))
        .at("/hits/hits/0/highlight");
  }

  @Test
  void theSourceOfACopyIsMarkedOnRequest() {
    String copies =
        TestNode.index(
            "{a: {type: 'text', copy_to: 'all'}, b: {type: 'text', copy_to: 'all'}, all: {type:"
                + " 'fuzzy_substring'}}",
            "{a: 'a lantrn', b: 'quay'}");
    for (String setting : List.of("require_field_match: false", "matched_fields: ['all']", "")) {
      assertEquals(
          setting.isEmpty() ? "" : json("{a: ['a <em>lantrn</em>']}").toString(),
          TestNode.search(
                  copies,
                  "{query: {fuzzy_substring: {field: 'all', query: 'lantern'}}, highlight: {type:"
                      + " 'fuzzy_substring', fields: {a: {"
                      + setting
                      + "}, b: {"
                      + setting
                      + "}}}}")
              .at("/hits/hits/0/highlight")
              .toString());
    }
  }

  @Test
  void marksCloseAndReopenAroundTags() {
    String pages =
        TestNode.index(
            "{body: {type: 'fuzzy_substring', ignore: ['markup', 'case']}}",
            json(
                "{body: %s}",
                "<p class=\"a b c\">See the <a href=\"/x y\">old harbour</a> wall</p>"));
    assertEquals(
        List.of(0),
        ids(
            TestNode.search(
                pages,
                "{query: {match: {body: {query: 'the old harbour wall', operator: 'and'}}}}")));
    assertEquals(
        "<p class=\"a b c\">See <em>the </em><a href=\"/x y\"><em>old harbour</em></a><em>"
            + " wall</em></p>",
        TestNode.search(
                pages,
                "{query: {fuzzy_substring: {field: 'body', query: 'the old harbour wall', ignore:"
                    + " ['markup', 'case'], num_candidates: 5}}, highlight: {fields: {body: {type:"
                    + " 'fuzzy_substring', fragment_size: 24}}}}")
            .at("/hits/hits/0/highlight/body/0")
            .asText());
  }
}
