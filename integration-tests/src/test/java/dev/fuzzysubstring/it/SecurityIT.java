package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.ids;
import static dev.fuzzysubstring.it.Responses.scores;
import static dev.fuzzysubstring.it.Responses.texts;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.LocalNode;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With field-level and document-level security on, nothing reveals hidden text. */
@EnabledIfSystemProperty(named = "test.node", matches = "distribution")
class SecurityIT {
  private static final String PASSWORD = "test-password";
  private static final String ROLES =
      """
      no_secret:
        indices: [{names: ['files'], privileges: [read], field_security: {grant: ['*'], except: ['secret', 'secret.*', 'notes.secret', 'unindexed']}}]
      no_parent:
        indices: [{names: ['files'], privileges: [read], field_security: {grant: ['*'], except: ['secret', 'notes.secret', 'unindexed']}}]
      public_only:
        indices: [{names: ['files'], privileges: [read], query: '{"term": {"level": "public"}}'}]
      by_text:
        indices: [{names: ['parity*'], privileges: [read], query: '{"fuzzy_substring": {"field": "body", "query": "harbour", "min_similarity": 1}}'}]
      by_grams:
        indices: [{names: ['parity*'], privileges: [read], query: '{"fuzzy_substring": {"field": "body.fuzzy", "query": "harbour", "min_similarity": 1}}'}]
      no_title:
        indices: [{names: ['parity*'], privileges: [read], field_security: {grant: ['*'], except: ['title*']}}]
      """;
  private static final List<String> FIELDS =
      List.of(
          "secret",
          "secret.fuzzy",
          "secret.raw",
          "unindexed.fuzzy",
          "alias",
          "copied",
          "copied_grams");
  private static LocalNode node;

  @BeforeAll
  static void startNode() throws IOException {
    node =
        LocalNode.start(
            "512m",
            Map.of("xpack.security.enabled", "true", "xpack.license.self_generated.type", "trial"),
            installation -> {
              installation.configure("roles.yml", ROLES);
              for (String role :
                  List.of(
                      "superuser",
                      "no_secret",
                      "no_parent",
                      "public_only",
                      "by_text",
                      "by_grams",
                      "no_title")) {
                installation.run(
                    "elasticsearch-users", "useradd", role, "-p", PASSWORD, "-r", role);
              }
            },
            System.out::println);
    Http admin = as("superuser");
    TestNode.await(
        "the trial licence", () -> admin.send("GET /_license", null).text().contains("trial"));
    admin.call(
        "PUT /files",
        json(
            """
            {settings: {number_of_shards: 2}, mappings: {properties: {
              level: {type: 'keyword'}, title: {type: 'text', copy_to: ['copied', 'copied_grams'], fields: {fuzzy: {type: 'fuzzy_substring'}}},
              secret: {type: 'text', store: true, copy_to: ['copied', 'copied_grams'], fields: {fuzzy: {type: 'fuzzy_substring'}, raw: {type: 'keyword'},
                passages: {type: 'fuzzy_substring', index_options: 'passages'}}},
              unindexed: {type: 'text', index: false, fields: {fuzzy: {type: 'fuzzy_substring'}}},
              alias: {type: 'alias', path: 'secret'}, copied: {type: 'text'}, copied_grams: {type: 'fuzzy_substring'},
              notes: {type: 'nested', properties: {secret: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring'}}}}}}}}
            """));
    List<JsonNode> documents =
        List.of(
            json(
                "{level: 'private', title: 'tide mill', secret: %s, unindexed: %s, notes: {secret:"
                    + " %s}}",
                Collections.nCopies(3, "password swordfish").toArray()),
            json("{level: 'public', title: 'tide rnill', secret: 'nothing'}"));
    admin.index("files", 2, documents::get, done -> {});
  }

  @AfterAll
  static void stopNode() {
    node.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"no_secret", "no_parent", "public_only"})
  void hiddenTextLeavesNoTrace(String user) {
    for (String field : FIELDS) {
      for (String section : List.of("query", "rescore", "ext")) {
        JsonNode request =
            json(
                "{_source: false, explain: true, %s: {fuzzy_substring: {field: %s, query: 'password"
                    + " sw0rdf1sh'}}, highlight: {fields: {%s: {type: 'fuzzy_substring',"
                    + " no_match_size: 100}}}}",
                section, field, field);
        // The privileged search comes first, to fill every cache.
        assertTrue(
            search("superuser", request).toString().contains("swordfish"), request.toString());
        JsonNode response = search(user, request);
        assertFalse(response.toString().contains("sword"), () -> request + " gave " + response);
        assertEquals(List.of(), response.findValues("_fuzzy_substring"));
        assertEquals(
            section.equals("query") ? Set.of() : Set.of(section.equals("ext") ? 1f : 0.0005f),
            Set.copyOf(scores(response)),
            request.toString());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"no_secret", "no_parent", "public_only"})
  void hiddenTextCannotBeProbed(String user) {
    List<JsonNode> probes =
        List.of(
            json("{match: {'secret.fuzzy': 'swordfish'}}"),
            json("{match: {'secret.fuzzy': 'sw'}}"),
            json("{match: {'secret.passages': 'swordfish'}}"),
            json(
                "{fuzzy_substring: {field: 'secret.passages', query: 'swordfish', num_candidates:"
                    + " 1}}"),
            json(
                "{fuzzy_substring: {field: 'copied_grams', query: 'swordfish', num_candidates:"
                    + " 1}}"),
            json("{terms: {'unindexed.fuzzy': ['swo']}}"),
            json("{exists: {field: 'unindexed.fuzzy'}}"),
            json(
                "{fuzzy_substring: {field: 'secret.fuzzy', query: 'swordfish', min_similarity:"
                    + " 1}}"),
            json(
                "{nested: {path: 'notes', query: {fuzzy_substring: {field: 'notes.secret', query:"
                    + " 'swordfish'}}, inner_hits: {}}}"),
            json(
                "{nested: {path: 'notes', query: {fuzzy_substring: {field: 'notes.secret.fuzzy',"
                    + " query: 'swordfish'}}, inner_hits: {}}}"));
    for (JsonNode probe : probes) {
      JsonNode request = json("{size: 0, query: %s}", probe);
      assertEquals(
          1, search("superuser", request).at("/hits/total/value").asInt(), probe.toString());
      assertEquals(0, search(user, request).at("/hits/total/value").asInt(), probe.toString());
    }
    JsonNode listed = json("{docvalue_fields: ['secret.fuzzy', 'copied_grams']}");
    assertEquals(
        List.of(true, false),
        Stream.of("superuser", user)
            .map(name -> search(name, listed).toString().contains("sword"))
            .toList());
    JsonNode runtime =
        json(
            "{runtime_mappings: {secret: {type: 'keyword'}}, query: {fuzzy_substring: {field:"
                + " 'secret', query: 'swordfish'}}}");
    assertEquals(
        List.of(List.of(0), List.of()),
        Stream.of("superuser", user).map(name -> ids(search(name, runtime))).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"no_secret", "no_parent", "public_only"})
  void ordinaryHighlightsAndMissesShowNothingHidden(String user) {
    for (String field : FIELDS) {
      JsonNode highlighted =
          json(
              "{_source: false, query: {match: {title: 'tide'}}, ext: {fuzzy_substring: {fields:"
                  + " ['title', %s], query: 'sw0rdfish', min_similarity: 0}}, highlight:"
                  + " {require_field_match: false, no_match_size: 99, fields: {'*': {}}}}",
              field);
      JsonNode missed =
          json(
              "{query: {fuzzy_substring: {field: %s, query: 'sw0rdf1sh', min_similarity: 1}}}",
              field);
      for (String name : List.of("superuser", user)) {
        assertEquals(
            name.equals("superuser"),
            search(name, highlighted).findValues("highlight").toString().contains("<em>swordfish"),
            name + field);
        assertEquals(
            name.equals("superuser"),
            as(name).send("POST /files/_explain/0", missed).text().contains("swordfish"),
            name + field);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"superuser", "no_secret", "no_parent", "public_only"})
  void theAggregationShowsNoHiddenSpelling(String user) {
    for (String field : List.of("secret", "secret.fuzzy", "secret.raw", "copied", "copied_grams")) {
      for (String place : List.of("{a: %s}", "{all: {global: {}, aggs: {a: %s}}}")) {
        JsonNode clause =
            json(
                "{fuzzy_substring: {field: %s, query: 'swordfishy', whole_words: true,"
                    + " ignore_unmapped: true, common_word_penalty: %s}}",
                field, field.endsWith("grams") ? 0 : 0.5);
        assertEquals(
            user.equals("superuser") ? List.of("swordfish") : List.of(),
            search(user, json("{size: 0, aggs: " + place + "}", clause)).findValuesAsText("key"),
            field);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"superuser", "no_secret", "no_parent", "public_only"})
  void aListFindsNoHiddenText(String user) {
    for (String field : FIELDS) {
      String list =
          "field: %s, queries: ['tide gauge', 'password swordfish'], max_edits: 1, ignore_unmapped:"
              + " true";
      JsonNode response =
          search(
              user,
              json(
                  "{_source: false, query: {fuzzy_substring: {"
                      + list
                      + "}}, aggs: {all: {global: {}, aggs: {a: {fuzzy_substring: {by: 'query', "
                      + list
                      + "}}}}}}",
                  field,
                  field));
      int expected = user.equals("superuser") ? 1 : 0;
      assertEquals(
          List.of(expected, expected),
          List.of(ids(response).size(), response.findValues("key").size()),
          field);
    }
  }

  @Test
  void visibleTextIsStillFound() {
    for (String field : List.of("title", "title.fuzzy", "copied", "copied_grams")) {
      JsonNode request = json("{query: {fuzzy_substring: {field: %s, query: 'tide mill'}}}", field);
      assertEquals(List.of(0, 1), ids(search("no_parent", request)), field);
      assertEquals(
          List.of("0:tide rnill"),
          texts(search("public_only", request)).stream()
              .map(text -> text.replace("1:", "0:"))
              .toList(),
          field);
    }
    assertEquals(
        2, ids(search("no_secret", json("{query: {match: {'title.fuzzy': 'tide'}}}"))).size());
  }

  @Test
  void hiddenDocumentsTakeNoCandidatesPlace() {
    Http admin = as("superuser");
    admin.call(
        "PUT /parity-places", json("{mappings: {properties: " + RandomClause.MAPPING + "}}"));
    admin.index(
        "parity-places",
        30,
        id -> json("{body: %s}", id == 20 ? "harbour, tide rnill" : "tide mill"),
        done -> {});
    JsonNode request =
        json(
            "{query: {fuzzy_substring: {field: 'body.fuzzy', query: 'tide mill', num_candidates:"
                + " 1}}}");
    assertEquals(
        List.of(List.of(0), List.of(20)),
        Stream.of("superuser", "by_text")
            .map(user -> ids(as(user).search("parity-places", request)))
            .toList());
  }

  @Test
  void statsTellNothingOfHiddenDocuments() {
    Http admin = as("superuser");
    JsonNode before = admin.call("GET /_fuzzy_substring/stats");
    for (String more :
        List.of("field: 'secret.fuzzy'", "field: 'secret.passages', num_candidates: 5")) {
      assertEquals(
          List.of(),
          ids(
              as("public_only")
                  .call(
                      "POST /files/_search?routing=0",
                      json(
                          "{query: {fuzzy_substring: {query: 'password swordfish', min_similarity:"
                              + " 1, "
                              + more
                              + "}}}"))));
    }
    assertEquals(before, admin.call("GET /_fuzzy_substring/stats"));
  }

  @Test
  void statsNeedTheMonitorPrivilege() {
    assertEquals(
        List.of(200, 403),
        Stream.of("superuser", "no_secret")
            .map(user -> as(user).send("GET /_fuzzy_substring/stats", null).status())
            .toList());
  }

  private static JsonNode search(String user, JsonNode request) {
    return as(user).call("POST /files/_search?request_cache=true", request);
  }

  private static Http as(String user) {
    return node.http().as(user, PASSWORD);
  }

  @Test
  void aRoleQueryGivesWhatMatchGivesAndRunsOncePerSegment() {
    for (boolean nested : List.of(false, true)) {
      String index = "parity-" + nested;
      Parity.createIndex(as("superuser"), index, 2, nested, true);
      ObjectNode all = object("{size: 50, sort: ['year']}");
      List<Integer> expected =
          ids(
              as("superuser")
                  .search(index, all.deepCopy().set("query", Parity.builtIn("<body harbour>"))));
      assertFalse(expected.isEmpty());
      for (String user : List.of("by_text", "by_grams")) {
        assertEquals(expected, ids(as(user).search(index, all)));
        JsonNode before = as("superuser").call("GET /_fuzzy_substring/stats");
        assertEquals(expected, ids(as(user).search(index, all)));
        assertEquals(before, as("superuser").call("GET /_fuzzy_substring/stats"));
      }
      // Field-level security parses each source that it is asked for.
      assertEquals(
          expected,
          ids(
              as("no_title")
                  .search(
                      index,
                      all.deepCopy()
                          .set(
                              "query",
                              Parity.ours(
                                  "{bool: {should: [<body harbour>, <body xyz>]}}",
                                  Parity.Form.TEXT)))));
    }
  }

  /** A role's result is cached for a segment, whichever of its documents were live then. */
  @Test
  void aRoleQueryKeepsWhatAnOlderReaderStillHas() {
    Http admin = as("superuser");
    admin.call("PUT /parity-old", json("{mappings: {properties: " + RandomClause.MAPPING + "}}"));
    admin.index("parity-old", 30, id -> json("{body: 'harbour'}"), done -> {});
    String pit = admin.call("POST /parity-old/_pit?keep_alive=1m").get("id").asText();
    admin.call("DELETE /parity-old/_doc/0?refresh");
    assertEquals(
        29, as("by_text").search("parity-old", json("{}")).at("/hits/total/value").asInt());
    assertEquals(
        30,
        as("by_text")
            .call("POST /_search", json("{pit: {id: %s}}", pit))
            .at("/hits/total/value")
            .asInt());
  }
}
