package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What a viewer needs of a hit in a file with markup, and a field that says so itself. */
class ViewerIT {
  private static final String MAPPING =
      "{body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring', gram_size: 5, index_options:"
          + " 'passages', ignore: ['defaults', 'markup'], search_ignore: ['defaults',"
          + " 'markup']}}}}";
  private static final List<String> FORMS =
      List.of("page.hocr", "page.alto.xml", "letters.hocr", "choices.hocr");

  /** One synthetic page, as Tesseract wrote it in each form. */
  private static String pages;

  @BeforeAll
  static void index() throws IOException {
    List<JsonNode> documents = new ArrayList<>();
    for (String name : FORMS) {
      documents.add(
          json("{body: %s}", Files.readString(Path.of("src/test/resources/tesseract", name))));
    }
    pages = TestNode.index(MAPPING, documents.toArray());
  }

  @Test
  void everyFormOfAPageHasTheSameBoxesInEveryKindOfSearch() {
    for (String search :
        List.of(
            "{query: {fuzzy_substring: %s}}",
            "{rescore: {fuzzy_substring: %s}}", "{ext: {fuzzy_substring: %s}}")) {
      List<JsonNode> hits =
          hits(
              TestNode.search(
                  pages, search, json("{field: 'body.fuzzy', query: 'the old lighthouse'}")));
      assertEquals(FORMS.size(), hits.size());
      for (JsonNode hit : hits) {
        JsonNode span = hit.at("/fields/_fuzzy_substring/0");
        assertEquals("the old light- house", span.get("plain_text").asText());
        span.get("boxes").forEach(box -> ((ObjectNode) box).remove("page_id"));
        assertEquals(
            json(
                "[{x: 555, y: 40, width: 260, height: 38, page: 0, page_width: 1400, page_height:"
                    + " 420}, {x: 42, y: 102, width: 117, height: 30, page: 0, page_width: 1400,"
                    + " page_height: 420}]"),
            span.get("boxes"));
      }
    }
  }

  @Test
  void plainFragmentsAreCutAndEncodedAsText() {
    for (JsonNode hit :
        hits(
            TestNode.search(
                pages,
                "{query: {fuzzy_substring: {field: 'body.fuzzy', query: 'co. agrees',"
                    + " num_candidates: 9}}, highlight: {encoder: 'html', fields: {body: {type:"
                    + " 'fuzzy_substring', fragment_size: 20, options: {plain_text: true, mark:"
                    + " 'matches'}}}}}"))) {
      assertEquals(json("['Smith &amp; <em>Co. agree</em>d that the']"), hit.at("/highlight/body"));
    }
  }

  @Test
  void plainFragmentsServeAnyClauseAndAHitWithoutSpans() {
    String index =
        TestNode.index(
            MAPPING, "{body: ['<p class=old>the\\n\\n  <b>old</b>&nbsp;pier</p>', '<i>end</i>']}");
    Function<String, JsonNode> fragments =
        clause ->
            TestNode.search(
                    index,
                    "{ext: {fuzzy_substring: %s}, highlight: {fields: {body: {type:"
                        + " 'fuzzy_substring', no_match_size: 8, options: {plain_text: true}}}}}",
                    json(clause))
                .at("/hits/hits/0/highlight/body");
    assertEquals(
        json("['the <em>old</em> pier']"),
        fragments.apply("{field: 'body', query: 'old', max_edits: 0, max_matches: 5}"));
    assertEquals(json("['<em>end</em>']"), fragments.apply("{field: 'body.fuzzy', query: 'end'}"));
    assertEquals(json("['the old']"), fragments.apply("{field: 'body.fuzzy', query: 'zzz'}"));
    assertRefused(
        TestNode.trySearch(
            index,
            "{highlight: {fields: {body: {type: 'fuzzy_substring', options: {plain_text:"
                + " 'yes'}}}}}"),
        "[plain_text]",
        "[yes]");
  }

  @Test
  void subtitlesHaveTimesAndOtherSpansNoNewKeys() {
    String index =
        TestNode.index(
            MAPPING,
            json("{body: %s}", "1\n00:01:02,500 --> 00:01:04,000\nthe <i>old</i>\npier\n"));
    String search = "{query: {fuzzy_substring: {field: %s, query: 'old pier'}}}";
    ObjectNode span =
        (ObjectNode)
            TestNode.search(index, search, "body.fuzzy")
                .at("/hits/hits/0/fields/_fuzzy_substring/0");
    assertEquals(
        json("{plain_text: 'old pier', start_seconds: 62.5, end_seconds: 64.0}"),
        span.retain("plain_text", "boxes", "start_seconds", "end_seconds"));
    assertFalse(TestNode.search(index, search, "body").toString().contains("plain_text"));
  }

  @Test
  void searchIgnoreHoldsWhereARequestGivesNoneAndCanBeUpdated() {
    String index =
        TestNode.index(
            "{a: {type: 'fuzzy_substring'}, b: {type: 'fuzzy_substring'}, link: {type: 'alias',"
                + " path: 'a'}}",
            "{a: 'Pi<b>er</b>'}",
            "{b: 'Pi<b>er</b>'}",
            "{a: 'PIER'}");
    Function<String, List<Integer>> found =
        more ->
            ids(
                TestNode.search(
                    index,
                    "{query: {fuzzy_substring: {fields: ['link', 'b'], query: 'pier', max_edits: 0"
                        + more
                        + "}}}"));
    Function<String, JsonNode> update =
        value -> {
          TestNode.http()
              .call(
                  "PUT /" + index + "/_mapping",
                  json(
                      "{properties: {a: {type: 'fuzzy_substring', search_ignore: "
                          + value
                          + "}}}"));
          return TestNode.http()
              .call("GET /" + index + "/_mapping")
              .findValue("a")
              .get("search_ignore");
        };
    assertEquals(List.of(2), found.apply(""));
    assertEquals(
        json("['typography', 'case', 'accents', 'extra_spaces', 'markup']"),
        update.apply("['markup', 'defaults']"));
    assertEquals(List.of(0, 2), found.apply(""));
    assertEquals(List.of(2), found.apply(", ignore: 'defaults'"));
    assertEquals(json("[]"), update.apply("[]"));
    assertEquals(List.of(), found.apply(""));
    assertEquals(null, update.apply("null"));
    assertEquals(List.of(2), found.apply(""));
    assertRefused(
        TestNode.http()
            .send(
                "PUT /" + index + "/_mapping",
                json("{properties: {a: {type: 'fuzzy_substring', search_ignore: ['tags']}}}")),
        "[search_ignore]",
        "[tags]");
  }
}
