package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.texts;
import static dev.fuzzysubstring.tools.node.Json.elements;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.rescorer.TextSamples;
import dev.fuzzysubstring.tools.node.Http;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bad request gets a 400 that names its cause. */
class ErrorsIT {
  private static final List<String> SECTIONS =
      List.of(
          "{query: {fuzzy_substring: %s}}",
          "{rescore: {fuzzy_substring: %s}}", "{ext: {fuzzy_substring: %s}}");
  private static String index;

  @BeforeAll
  static void createIndex() {
    index =
        TestNode.index(
            "{body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring'}}}, year: {type:"
                + " 'long'}, notes: {type: 'nested', properties: {text: {type: 'text'}}}}",
            "{body: 'the tide mill', year: 1, notes: [{text: 'tide'}]}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          fuzziness: 2                             | [fuzziness] min_similarity
          query: ''                                | [query] empty
          query: '  '                              | [query] [ignore]
          query: '...', unit: 'token'              | [query] analysis
          query: null                              | [query] string
          query: ['a']                             | [query] string
          field: ''                                | [field] empty
          field: 'nope'                            | [nope] ignore_unmapped
          field: 'year'                            | [year] [long]
          field: '_id'                             | [_id]
          field: 'notes.text'                      | [notes.text] [nested]
          min_similarity: 1.01                     | [min_similarity] 1
          min_similarity: 'NaN'                    | [min_similarity] number
          gap_penalty: 1                           | [gap_penalty] 0.999
          max_span: 0                              | [max_span] 1
          max_span: 1.5                            | [max_span] whole
          max_edits: -1                            | [max_edits] 0
          min_shared: 0                            | [min_shared] 1
          min_shared: 99                           | [min_shared] 99 [query]
          min_shared: 2, metric: 'levenshtein'     | [min_shared] lcs
          min_shared: 2, costs: 'ocr'              | [min_shared] [costs]
          min_piece: 2                             | [min_piece] [min_shared]
          min_shared: 2, min_piece: 0              | [min_piece] 1
          min_shared: 2, min_piece: 3              | [min_piece] [min_shared] 2
          min_shared: 2, max_gap: 3                | [max_gap] [min_piece]
          min_shared: 2, min_piece: 1, max_gap: -1 | [max_gap] 0
          min_shared: 2, max_span: 9               | [min_shared] [max_span]
          min_shared: 2, algorithm: 'auto'         | [min_shared] [algorithm]
          min_shared: 2, whole_words: true         | [min_shared] [whole_words]
          max_edits: 1.5                           | [max_edits] whole [costs]
          costs: 'print'                           | [costs] [print] [ocr]
          costs: 1                                 | [costs] preset
          costs: {among: ['a', 'b']}               | [costs] [cost]
          costs: {among: 'ab', cost: 1}            | [costs] [among] array
          costs: {among: ['a'], cost: 1}           | [costs] two
          costs: {among: ['a', 'b'], price: 1}     | [costs] [price]
          costs: {among: ['a', 'b'], cost: 'x'}    | [cost] number
          costs: {among: ['a', 'b'], cost: 10.1}   | [costs] [a, b] 10
          costs: {among: ['a', ''], cost: 0.04}    | [costs] empty 0.1
          costs: {among: ['a', 'ßß'], cost: 1}     | [costs] [ßß] 3
          costs: 'ocr', unit: 'token'              | [costs] char
          costs: 'ocr', metric: 'lcs'              | [costs] levenshtein
          costs: 'ocr', gap_penalty: 0.1           | [gap_penalty] [costs]
          transpositions: true, metric: 'lcs'      | [transpositions] levenshtein
          max_matches: -1                          | [max_matches] 0
          max_matches: 1001                        | fuzzy_substring.max_matches
          unit: 'word'                             | [unit] token
          metric: 'name', max_edits: 1             | [max_edits] name
          metric: 'name', gap_penalty: 0.1         | [gap_penalty] name
          metric: 'name', max_span: 9              | [max_span] name
          metric: 'name', min_shared: 2            | [min_shared] name
          metric: 'name', algorithm: 'auto'        | [algorithm] name
          metric: 'name', unit: 'token'            | [unit] name
          metric: 'name', whole_words: false       | [whole_words] name
          metric: 'name', query: '?'               | [query] letter
          metric: 'jaro'                           | [metric] levenshtein
          algorithm: 'fast'                        | [algorithm] contour
          ignore: ['cases']                        | [ignore] extra_spaces
          ignore: [1]                              | [ignore] strings
          ignore_unmapped: 'yes'                   | [ignore_unmapped] true
          analyzer: 'standard'                     | [analyzer] token
          unit: 'token', analyzer: 'nope'          | [analyzer] [nope]
          unit: 'token', whole_words: true         | [whole_words] char
          whole_words: 1                           | [whole_words] true
          exclude: ['tile']                        | [exclude] [whole_words]
          exclude: [1], whole_words: true          | [exclude] strings
          common_word_penalty: 0.5                 | [common_word_penalty] [whole_words]
          common_word_penalty: 1.5                 | [common_word_penalty] 1.5
          query: '<b>', ignore: ['markup']         | [query] [ignore]
          unit: 'token', ignore: []                | [ignore] char
          max_edits: 1, min_similarity: 0.5        | [min_similarity] [max_edits]
          max_edits: 1, metric: 'lcs'              | [max_edits] levenshtein
          max_edits: 1, gap_penalty: 0.5           | [gap_penalty] lcs
          metric: 'levenshtein', max_span: 9       | [max_span] lcs
          metric: 'levenshtein', algorithm: 'auto' | [algorithm] lcs
          """)
  void matchParameters(String bad, String words) {
    for (String section : SECTIONS) {
      assertRefused(TestNode.trySearch(index, section, clause(bad)), words.split(" ", -1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          score_mode: 'sum'                             | [score_mode]
          tie_breaker: 2                                | [tie_breaker]
          query_weight: 2                               | [query_weight]
          score_mode: 'total', tie_breaker: 0.1         | [tie_breaker]
          score_mode: 'total', query_weight: -1         | [query_weight]
          score_mode: 'max', rescore_query_weight: 1e99 | [rescore_query_weight]
          boost: 2                                      | [boost]
          """)
  void rescorerParameters(String bad, String word) {
    assertRefused(TestNode.trySearch(index, SECTIONS.get(1), clause(bad)), word);
  }

  @Test
  void malformedSections() {
    for (String section : SECTIONS) {
      assertRefused(
          TestNode.trySearch(index, section, json("{field: 'body'}")), "requires [query]");
      assertRefused(
          TestNode.trySearch(index, section, json("{query: 'tide'}")), "requires [field]");
      assertRefused(TestNode.trySearch(index, section, "tide"));
    }
    assertRefused(
        TestNode.trySearch(index, "{rescore: {window_size: -1, fuzzy_substring: %s}}", clause("")),
        "[window_size]");
    assertRefused(TestNode.trySearch(index, SECTIONS.get(0), clause("boost: -1")), "[boost]");
    assertRefused(
        TestNode.trySearch(
            index, "{query: {nested: {path: 'notes', query: {fuzzy_substring: %s}}}}", clause("")),
        "not nested");
  }

  @Test
  void highlighterSettings() {
    String search =
        "{ext: {fuzzy_substring: %s}, highlight: {type: 'fuzzy_substring', fields: %s}}";
    assertRefused(
        TestNode.trySearch(index, search, clause(""), json("{body: {options: {mark: 'all'}}}")),
        "[mark]",
        "words");
    assertRefused(
        TestNode.trySearch(index, search, clause(""), json("{body: {options: {marks: 'span'}}}")),
        "[options]",
        "marks");
    assertRefused(
        TestNode.trySearch(index, search, clause(""), json("{year: {}}")), "[year]", "[long]");
  }

  @Test
  void mappingParameters() {
    assertRefused(
        TestNode.http()
            .send(
                "PUT /refused",
                json(
                    "{mappings: {properties: {a: {type: 'nested', include_in_root: true,"
                        + " properties: {b: {type: 'fuzzy_substring'}}}}}}")),
        "include_in_root");
    for (String bad :
        List.of("gram_size: 0", "gram_size: 33", "ignore: ['cases']", "analyzer: 'standard'")) {
      assertRefused(
          TestNode.http()
              .send(
                  "PUT /refused",
                  json("{mappings: {properties: {a: {type: 'fuzzy_substring', " + bad + "}}}}")),
          bad.substring(0, bad.indexOf(':')));
    }
    assertRefused(
        TestNode.http()
            .send(
                "PUT /" + index + "/_mapping",
                json(
                    "{properties: {body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring',"
                        + " gram_size: 4}}}}}")),
        "gram_size");
  }

  @Test
  void clusterSettingsAreDynamic() {
    for (String section : SECTIONS) {
      TestNode.search(index, section, clause("").put("query", "🌊".repeat(10_000)));
      assertRefused(
          TestNode.trySearch(index, section, clause("").put("query", "a".repeat(10_001))),
          "fuzzy_substring.max_query_length");
      TestNode.withSetting(
          "fuzzy_substring.max_query_length",
          3,
          () -> assertRefused(TestNode.trySearch(index, section, clause("")), "max_query_length"));
      TestNode.withSetting(
          "fuzzy_substring.max_matches",
          2000,
          () ->
              assertEquals(
                  List.of("0:tide"),
                  texts(TestNode.search(index, section, clause("max_matches: 2000")))));
    }
  }

  @Test
  void onlyTheQueryCountsAsExpensive() {
    TestNode.withSetting(
        "search.allow_expensive_queries",
        false,
        () -> {
          assertRefused(
              TestNode.trySearch(index, SECTIONS.get(0), clause("")),
              "search.allow_expensive_queries");
          assertEquals(
              List.of("0:tide"), texts(TestNode.search(index, SECTIONS.get(1), clause(""))));
        });
  }

  @Test
  void randomRequestsGetOnly200Or400() {
    Random random = new Random(2);
    Map<Integer, Integer> statuses = new TreeMap<>();
    for (int round = 0; round < 1500; round++) {
      JsonNode request = malformed(random);
      Http.Response response = TestNode.http().send("POST /" + index + "/_search", request);
      assertTrue(
          response.status() == 200 || response.status() == 400,
          () -> request + " gave " + response.text());
      statuses.merge(response.status(), 1, Integer::sum);
    }
    assertTrue(statuses.get(200) > 100 && statuses.get(400) > 100, statuses.toString());
  }

  /** A valid request with a few parameters set to anything at all. */
  static JsonNode malformed(Random random) {
    List<JsonNode> names =
        elements(
            json(
                "['field', 'query', 'min_similarity', 'gap_penalty', 'max_span', 'unit',"
                    + " 'analyzer', 'ignore', 'metric', 'max_edits', 'algorithm', 'max_matches',"
                    + " 'ignore_unmapped', '_name', 'score_mode', 'tie_breaker', 'query_weight',"
                    + " 'rescore_query_weight', 'boost', '']"));
    List<JsonNode> values =
        elements(
            json(
                "[null, true, 0, -0.0, 1, 2, -1, 0.5, 0.999, 1e-300, 3e38, 1e300, 2147483647,"
                    + " 99999999999999999999, '', ' ', '1', 'NaN', '*', '.', 'body.', 'body',"
                    + " 'body.fuzzy', 'notes', 'notes.text', '_source', '_index', 'token',"
                    + " 'keyword', 'levenshtein', 'rle', 'multiply', [], [[]], [null], ['spaces'],"
                    + " {}, {a: 1}]"));
    ObjectNode request =
        RandomClause.next(random).request(random.nextInt(3)).put("explain", random.nextBoolean());
    ObjectNode clause = (ObjectNode) request.findValue("fuzzy_substring");
    for (int count = random.nextInt(4); count > 0; count--) {
      clause.set(
          names.get(random.nextInt(names.size())).asText(),
          random.nextInt(8) == 0
              ? json("%s", TextSamples.unicode(random, 5))
              : values.get(random.nextInt(values.size())));
    }
    if (random.nextInt(4) == 0) {
      ((ObjectNode) request.at("/highlight/fields/body"))
          .put("number_of_fragments", random.nextInt(3))
          .put(
              List.of("fragment_size", "no_match_size", "number_of_fragments")
                  .get(random.nextInt(3)),
              new int[] {-2, -1, 0, 1, Integer.MAX_VALUE}[random.nextInt(5)]);
    }
    return request;
  }

  private static ObjectNode clause(String more) {
    return object("{field: 'body', query: 'tide'}").setAll(object("{" + more + "}"));
  }
}
