package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.it.Responses.scores;
import static dev.fuzzysubstring.it.Responses.spans;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.TextSamples;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.xml.sax.InputSource;

/** Under {@code markup}, a file holds what a person would read in it, once. */
class ReadingsIT {
  private static final String IGNORE =
      "ignore: ['markup', 'hyphens', 'case', 'accents', 'typography', 'extra_spaces']";
  private static final String MAPPING =
      "{body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring', gram_size: 2, index_options:"
          + " 'passages', "
          + IGNORE
          + "}}}}";

  @TestFactory
  Stream<DynamicTest> readings() throws IOException {
    List<JsonNode> lines =
        Files.readAllLines(Path.of("src/test/resources/readings.jsonl")).stream()
            .map(Json::parse)
            .toList();
    String index =
        TestNode.index(
            MAPPING, lines.stream().map(line -> json("{body: %s}", line.get("value"))).toArray());
    return IntStream.range(0, lines.size())
        .mapToObj(
            id ->
                DynamicTest.dynamicTest(
                    lines.get(id).get("name").asText(),
                    () ->
                        check(
                            index,
                            id,
                            lines.get(id).get("value").asText(),
                            lines.get(id).get("text").asText())));
  }

  /**
   * Tesseract 5.3 wrote these from one synthetic page; the last two with a box, and with choices,
   * for each letter.
   */
  @Test
  void everyFormOfAPageHasTheSameMatches() throws Exception {
    List<JsonNode> pages = new ArrayList<>();
    for (String name :
        List.of("page.txt", "page.hocr", "page.alto.xml", "letters.hocr", "choices.hocr")) {
      pages.add(
          json("{body: %s}", Files.readString(Path.of("src/test/resources/tesseract", name))));
    }
    String index = TestNode.index(MAPPING, pages.toArray());
    for (int id = 0; id < pages.size(); id++) {
      check(
          index,
          id,
          pages.get(id).get("body").asText(),
          "smith & co. agreed that the old lighthouse would stand; it's \"sound\". mr. templeton"
              + " read it.");
    }
    for (String query :
        List.of("Smyth and Co", "the lighthouse will stand", "sound, Mr Tempelton")) {
      List<Float> scores =
          scores(
              TestNode.search(
                  index,
                  "{query: {fuzzy_substring: {field: 'body', query: %s, whole_words: true,"
                      + " min_similarity: 0.5, "
                      + IGNORE
                      + "}}}",
                  query));
      assertEquals(Collections.nCopies(pages.size(), scores.get(0)), scores, query);
    }
  }

  @Test
  void variantsAndHomoglyphsShapeTheGramsToo() {
    String ignore = "ignore: ['case', 'variants', 'homoglyphs']";
    String index =
        TestNode.index(
            "{body: {type: 'fuzzy_substring', gram_size: 2, index_options: 'passages', "
                + ignore
                + "}}",
            Stream.of("駅前の屋", "genus care", "駅前のらーめん屋", "genus Саrех")
                .map(text -> json("{body: %s}", text))
                .toArray());
    Map.of("ラーメン", 2, "Carex", 3)
        .forEach(
            (query, id) -> {
              assertEquals(
                  List.of(id),
                  ids(
                      TestNode.search(
                          index,
                          "{query: {fuzzy_substring: {field: 'body', query: %s, max_edits: 0,"
                              + " num_candidates: 1, "
                              + ignore
                              + "}}}",
                          query)));
              assertEquals(
                  List.of(id),
                  ids(
                      TestNode.search(
                          index, "{query: {match: {body: {query: %s, operator: 'and'}}}}", query)));
            });
  }

  private static void check(String index, int id, String value, String text) throws Exception {
    Set<Ignore> ignore = Ignore.defaults();
    ignore.addAll(List.of(Ignore.MARKUP, Ignore.HYPHENS));
    int[] read = TextSamples.unit(ignore).readQuery(value);
    assertEquals(text, new String(read, 0, read.length));
    for (String field : List.of("'body'", "'body.fuzzy'", "'body.fuzzy', num_candidates: 100")) {
      JsonNode hit =
          TestNode.search(
                  index,
                  "{query: {bool: {filter: {ids: {values: [%s]}}, must: {fuzzy_substring: {field: "
                      + field
                      + ", query: %s, max_edits: 0, max_matches: 5, "
                      + IGNORE
                      + "}}}}, highlight: {fields: {body: {number_of_fragments: 0}}}}",
                  "" + id,
                  text)
              .at("/hits/hits/0");
      assertEquals(1, spans(hit).size());
      String marked = hit.at("/highlight/body/0").asText();
      assertEquals(value, marked.replaceAll("</?em>", ""));
      // This fails if a mark crosses an element.
      DocumentBuilderFactory.newInstance()
          .newDocumentBuilder()
          .parse(
              new InputSource(
                  new StringReader("<all>" + marked.replaceAll("<[?!][^>]*>|& ", "") + "</all>")));
    }
  }
}
