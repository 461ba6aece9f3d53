package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.it.Responses.scores;
import static dev.fuzzysubstring.it.Responses.spans;
import static dev.fuzzysubstring.it.Responses.texts;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.rescorer.Match;
import java.util.List;
import java.util.Random;
import org.elasticsearch.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of field gives its raw values, or a 400. */
class FieldsIT {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          f       | 1:Tide | {f: {type: 'keyword', normalizer: 'lowercase', ignore_above: 2}}   | {f: ['x', 'a Tide']}
          f       | 1:Tide | {f: {type: 'keyword', null_value: 'tide', index: false}}           | {f: [null, 'x', 'Tide']}
          f       | 3:Tide | {f: {type: 'text'}}                                                | {f: ['', [null, [1.50, true]], [], 'Tide']}
          f       | 3:Tide | {f: {type: 'fuzzy_substring'}}                                     | {f: ['', [null, [1.50, true]], [], 'Tide']}
          g       | 0:Tide | {f: {type: 'text'}, g: {type: 'alias', path: 'f'}}                 | {f: 'Tide'}
          g       | 0:Tide | {f: {type: 'fuzzy_substring'}, g: {type: 'alias', path: 'f'}}      | {f: 'Tide'}
          f.text  | 0:Tide | {f: {type: 'long', ignore_malformed: true, fields: {text: {type: 'text'}}}} | {f: 'Tide'}
          a.b.c   | 3:Tide | {'a.b.c': {type: 'text'}}                     | {'a.b': {c: 'x'}, a: [{b: {c: 'y', cc: 'tide'}}, {'b.c': 'z'}], 'a.b.c': 'Tide'}
          a.b.c   | 3:Tide | {'a.b.c': {type: 'fuzzy_substring'}}          | {'a.b': {c: 'x'}, a: [{b: {c: 'y', cc: 'tide'}}, {'b.c': 'z'}], 'a.b.c': 'Tide'}
          m       | 2:Tide | {z: {type: 'text', copy_to: 'm'}, a: {type: 'keyword', copy_to: 'm'}, m: {type: 'text'}} | {z: 'Tide', a: 'x', m: 'y'}
          m       | 2:Tide | {z: {type: 'text', copy_to: 'm'}, a: {type: 'keyword', copy_to: 'm'}, m: {type: 'fuzzy_substring'}} | {z: 'Tide', a: 'x', m: 'y'}
          m.fuzzy | 1:Tide | {z: {type: 'text', copy_to: 'm'}, m: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring'}}}} | {z: 'Tide', m: 'y'}
          g.key   | 0:Tide | {f: {type: 'flattened'}, g: {type: 'alias', path: 'f'}} | {f: {key: 'Tide'}}
          f.key   | 0:Tide | {f: {type: 'flattened'}}                                           | {f: {other: 'tide', key: 'Tide'}}
          """)
  void readsRawValues(String field, String expected, String properties, String document) {
    check(TestNode.index(properties, document, "{}"), field, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          f       | {}                                    | {runtime: {f: {type: 'keyword'}}}
          f       | {}                                    | {_source: {enabled: false}, properties: {f: {type: 'text', store: true}}}
          f       | {}                                    | {_source: {enabled: false}, properties: {f: {type: 'keyword', store: true}}}
          f.raw   | {}                                    | {_source: {enabled: false}, properties: {f: {type: 'text', store: true, fields: {raw: {type: 'keyword'}}}}}
          f       | {}                                    | {_source: {enabled: false}, properties: {f: {type: 'fuzzy_substring'}}}
          f       | {}                                    | {_source: {excludes: ['f']}, properties: {f: {type: 'text', store: true}}}
          f       | {}                                    | {_source: {excludes: ['g']}, properties: {f: {type: 'text'}}}
          f       | {'mapping.source.mode': 'synthetic'}  | {properties: {f: {type: 'text', store: true}}}
          f       | {'mapping.source.mode': 'synthetic'}  | {properties: {f: {type: 'keyword', synthetic_source_keep: 'all'}}}
          f       | {'mapping.source.mode': 'synthetic'}  | {properties: {f: {type: 'fuzzy_substring'}}}
          """)
  void readsWhereverTheTextIsKept(String field, String settings, String mappings) {
    check(TestNode.indexWith(settings, mappings, "{f: ['x', 'a Tide']}", "{}"), field, "1:Tide");
  }

  @Test
  @EnabledIfSystemProperty(
      named = "test.node",
      matches = "distribution",
      disabledReason = "needs the distribution's native zstd")
  void readsUnderBestCompression() {
    check(
        TestNode.indexWith(
            "{codec: 'best_compression'}",
            "{properties: {f: {type: 'text'}}}",
            "{f: ['x', 'a Tide']}",
            "{}"),
        "f",
        "1:Tide");
  }

  @Test
  void syntheticSourceCountsValuesAsItShowsThem() {
    check(
        TestNode.indexWith(
            "{'mapping.source.mode': 'synthetic'}",
            "{properties: {f: {type: 'keyword'}}}",
            "{f: ['x', 'a Tide']}",
            "{}"),
        "f",
        "0:Tide");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{_source: {enabled: false}, properties: {f: {type: 'text'}}}",
        "{_source: {excludes: ['f*']}, properties: {f: {type: 'text'}}}",
        "{_source: {includes: ['g']}, properties: {f: {type: 'keyword'}}}",
        "{_source: {enabled: false}, properties: {f: {type: 'keyword', store: true, ignore_above:"
            + " 2}}}"
      })
  void refusesTextThatCannotBeRead(String mappings) {
    assertRefused(
        TestNode.trySearch(
            TestNode.indexWith("{}", mappings, "{f: 'tide'}"),
            "{rescore: {fuzzy_substring: {field: 'f', query: 'tide'}}}"),
        "[f] cannot be read");
  }

  @Test
  void numbersAndHalfSurrogatesReadAsTheyWereSent() {
    String index = TestNode.index(RandomClause.MAPPING);
    TestNode.http()
        .call("PUT /" + index + "/_doc/0?refresh", "{\"body\": [1.50, \"\\ud83c tide\"]}");
    for (String field : List.of("body", "body.fuzzy")) {
      JsonNode hit =
          TestNode.search(
                  index,
                  "{_source: false, ext: {fuzzy_substring: [{field: %s, query: '1.50'}, {field: %s,"
                      + " query: 'tide'}]}}",
                  field,
                  field)
              .at("/hits/hits/0");
      assertEquals(
          List.of(new Match(0, 0, 4, "1.50", 1), new Match(1, 2, 6, "tide", 1)), spans(hit));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "{'mapping.source.mode': 'synthetic'}"})
  void nestedObjectsGetTheirOwnValuesHoweverTheyAreWritten(String settings) {
    String index =
        TestNode.indexWith(
            settings,
            "{properties: {a: {type: 'nested', properties: {b: {type: 'nested', properties: {other:"
                + " {type: 'keyword'}, f: {type: 'text', store: true, fields: {fuzzy: {type:"
                + " 'fuzzy_substring'}}}}}}}}}",
            "{a: [{b: {f: 'tide 0'}}, {}]}",
            "{a: [{b: [{}, null, {f: 'tide 1'}]}, {'b.other': 'x', 'b.f': ['x', 'tide 2']}],"
                + " 'a.b.f': 'tide 3'}");
    for (String field : List.of("a.b.f", "a.b.f.fuzzy")) {
      for (int k = 0; k < 4; k++) {
        JsonNode response =
            TestNode.search(
                index,
                "{query: {nested: {path: 'a.b', query: {bool: {must: [{fuzzy_substring: {field: %s,"
                    + " query: %s, max_edits: 0}}, {term: {'a.b.f': %s}}]}}}}}",
                field,
                "tide " + k,
                k);
        assertEquals(List.of(Math.min(k, 1)), ids(response), field + k);
      }
    }
  }

  @Test
  void refusesNestedObjectsThatASourceFilterHasShifted() {
    String index =
        TestNode.indexWith(
            "{}",
            "{_source: {includes: ['a.f']}, properties: {a: {type: 'nested', properties: {f: {type:"
                + " 'text'}}}}}",
            "{a: [{other: 1}, {f: 'tide'}]}");
    assertRefused(
        TestNode.trySearch(
            index,
            "{query: {nested: {path: 'a', query: {fuzzy_substring: {field: 'a.f', query:"
                + " 'tide'}}}}}"),
        "[a.f] cannot be read");
  }

  @Test
  void escapesInTheSourceAreReadAsTheirCharacters() {
    String index = TestNode.index(RandomClause.MAPPING);
    List<String> escaped = List.of("é\\\"🌊\\/\\\\", "é\\n\\u00e9\\t", "é🌊");
    TestNode.http()
        .call(
            "PUT /" + index + "/_doc/0?refresh",
            "{\"body\": [\"" + String.join(" tide\", \"", escaped) + " tide\"]}");
    JsonNode hit =
        TestNode.search(
                index, "{ext: {fuzzy_substring: {field: 'body', query: 'tide', max_matches: 5}}}")
            .at("/hits/hits/0");
    assertEquals(List.of(7, 5, 4), spans(hit).stream().map(Match::startOffset).toList());
  }

  @Test
  void tokensComeFromTheFieldsAnalyzerUnlessOneIsNamed() {
    String index =
        TestNode.index(
            "{body: {type: 'text', analyzer: 'stop', fields: {fuzzy: {type: 'fuzzy_substring'}}}}",
            "{body: 'the Tide and the mill'}");
    for (String field : List.of("body", "body.fuzzy")) {
      assertEquals(
          List.of(1f),
          scores(
              TestNode.search(
                  index,
                  "{query: {fuzzy_substring: {field: %s, query: 'tide mill', unit: 'token'}}}",
                  field)));
      assertEquals(
          List.of(2f / 3),
          scores(
              TestNode.search(
                  index,
                  "{query: {fuzzy_substring: {field: %s, query: 'tide mill', unit: 'token',"
                      + " analyzer: 'standard', min_similarity: 0}}}",
                  field)));
    }
  }

  private static void check(String index, String field, String expected) {
    JsonNode clause = json("{field: %s, query: 'tide', max_matches: 5}", field);
    for (String section :
        List.of(
            "query: {fuzzy_substring: %s}",
            "rescore: {fuzzy_substring: %s}", "ext: {fuzzy_substring: %s}")) {
      for (String source : List.of("true", "false")) {
        JsonNode response =
            TestNode.search(
                index,
                "{_source: "
                    + source
                    + ", highlight: {fields: {%s: {type: 'fuzzy_substring'}}}, "
                    + section
                    + "}",
                field,
                clause);
        assertEquals(List.of(expected), texts(response), section);
        assertEquals(1, scores(response).get(0), 0.001);
        assertEquals(field, response.at("/hits/hits/0/fields/_fuzzy_substring/0/field").asText());
        assertTrue(
            response
                .at("/hits/hits/0/highlight")
                .path(field)
                .path(0)
                .asText()
                .endsWith("<em>Tide</em>"),
            response.toString());
        assertTrue(response.at("/hits/hits/1/fields").isMissingNode());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"keyword", "fuzzy_substring"})
  void aMultiFieldCountsValuesAsASyntheticSourceShowsThem(String type) {
    check(
        TestNode.indexWith(
            "{'mapping.source.mode': 'synthetic'}",
            "{properties: {f: {type: 'keyword', fields: {g: {type: '" + type + "'}}}}}",
            "{f: ['x', 'a Tide']}",
            "{}"),
        "f.g",
        "0:Tide");
  }

  @Test
  void aTargetThatTheSourceExcludesIsReadFromWhatIsCopiedToIt() {
    check(
        TestNode.indexWith(
            "{}",
            "{_source: {excludes: ['m']}, properties: {a: {type: 'text', copy_to: 'm'}, m: {type:"
                + " 'text'}}}",
            "{a: ['x', 'a Tide']}",
            "{}"),
        "m",
        "1:Tide");
  }

  @ParameterizedTest
  @ValueSource(strings = {"include_in_root", "include_in_parent"})
  void aNestedFieldIsFoundWhereItIsIncluded(String inclusion) {
    String index =
        TestNode.index(
            "{a: {type: 'nested', " + inclusion + ": true, properties: {f: {type: 'text'}}}}",
            "{a: [{f: 'x'}, {f: 'a Tide'}]}",
            "{}");
    check(index, "a.f", "1:Tide");
    assertEquals(
        List.of("0:Tide"),
        texts(
            TestNode.search(
                    index,
                    "{query: {nested: {path: 'a', inner_hits: {}, query: {fuzzy_substring: {field:"
                        + " 'a.f', query: 'tide'}}}}}")
                .at("/hits/hits/0/inner_hits/a")));
  }

  @Test
  void aFieldNamedAsTheSpansFollowsThem() {
    String index =
        TestNode.index(
            "{f: {type: 'text'}, _fuzzy_substring: {type: 'keyword'}}",
            "{f: 'tide', _fuzzy_substring: 'mine'}");
    JsonNode values =
        TestNode.search(
                index,
                "{fields: ['_fuzzy_substring'], query: {fuzzy_substring: {field: 'f', query:"
                    + " 'tide'}}}")
            .at("/hits/hits/0/fields/_fuzzy_substring");
    assertEquals(
        List.of("tide", "mine"), List.of(values.at("/0/text").asText(), values.at("/1").asText()));
  }

  /** Parsing a source is charged by its length, which these vectors would take past the limit. */
  @ParameterizedTest
  @ValueSource(strings = {"synthetic", "stored"})
  void vectorsAreNotPutBackIntoTheSource(String mode) {
    assumeTrue(
        mode.equals("synthetic") || TestNode.version().onOrAfter(Version.fromString("9.2.0")),
        "before 9.2, a stored source holds its vectors");
    ObjectNode properties = object("{f: {type: 'text', store: true}}");
    ObjectNode document = object("{f: 'tide'}");
    for (int k = 0; k < 8; k++) {
      properties.set("v" + k, json("{type: 'dense_vector', dims: 4000, similarity: 'l2_norm'}"));
      document.set("v" + k, json("%s", new Random(k).doubles(4000).toArray()));
    }
    String index =
        TestNode.indexWith(
            "{'mapping.source.mode': '" + mode + "'}",
            "{properties: " + properties + "}",
            document);
    TestNode.withSetting(
        "indices.breaker.request.limit",
        "400kb",
        () ->
            assertEquals(
                1,
                TestNode.search(
                        index, "{size: 0, query: {fuzzy_substring: {field: 'f', query: 'tide'}}}")
                    .at("/hits/total/value")
                    .asInt()));
  }
}
