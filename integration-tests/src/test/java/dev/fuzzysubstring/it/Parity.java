package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.tools.node.Http;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An index on which {@code match} for one word finds the same documents as our query at similarity
 * 1, since no word of it is part of another.
 */
final class Parity {
  private static final List<String> WORDS =
      List.of("harbour", "lantern", "quay", "mill", "tide", "road");
  private static final Pattern PLACEHOLDER = Pattern.compile("<([\\w.]+) (\\w+)>");
  private static final String TEXT =
      "{type: 'text', term_vector: 'with_positions_offsets', fields: {fuzzy: {type:"
          + " 'fuzzy_substring'}, passages: {type: 'fuzzy_substring', gram_size: 2, index_options:"
          + " 'passages'}}}";
  private static final String VECTOR =
      "{type: 'dense_vector', dims: 2, similarity: 'l2_norm', index_options: {type: 'flat'}}";
  private static final int DOCUMENTS = 40;

  /** How our query is asked for: a suffix for the field, and further parameters. */
  enum Form {
    TEXT("", ""),
    FIELD_TYPE(".fuzzy", ""),
    CANDIDATES(".passages", ", num_candidates: 1000");

    final String suffix;
    final String parameters;

    Form(String suffix, String parameters) {
      this.suffix = suffix;
      this.parameters = parameters;
    }
  }

  private Parity() {}

  /** Fills in each {@code <field word>} with our query. */
  static JsonNode ours(String template, Form form) {
    return json(
        PLACEHOLDER
            .matcher(template)
            .replaceAll(
                "{fuzzy_substring: {field: '$1"
                    + form.suffix
                    + "', query: '$2', min_similarity: 1"
                    + form.parameters
                    + "}}"));
  }

  /**
   * Fills them in with {@code match}, at the same score of 1. On a root field, a clause that finds
   * nothing goes beside it: with a bare {@code match} as its filter, a nested kNN search fails
   * after a rejected write.
   */
  static JsonNode builtIn(String template) {
    return json(
        PLACEHOLDER
            .matcher(template)
            .replaceAll(
                found ->
                    found.group(1).startsWith("chunks.")
                        ? "{constant_score: {filter: {match: {'$1': '$2'}}}}"
                        : "{constant_score: {filter: {bool: {should: [{match: {'$1': '$2'}},"
                            + " {prefix: {'$1': 'none'}}]}}}}"));
  }

  /** With wear, it has had updates, deletions and rejected writes. */
  static void createIndex(Http http, String index, int shards, boolean nested, boolean worn) {
    String chunks =
        nested
            ? ", chunks: {type: 'nested', properties: {n: {type: 'long'}, t: "
                + TEXT
                + ", v: "
                + VECTOR
                + ", strict: {type: 'text', analyzer: 'keyword'}}}"
            : "";
    http.call(
        "PUT /" + index,
        json(
            "{settings: {number_of_shards: %s, number_of_replicas: 0, refresh_interval: -1,"
                + " 'merge.policy.deletes_pct_allowed': 50, 'merge.policy.segments_per_tier': 50},"
                + " mappings: {properties: {body: "
                + TEXT
                + ", title: "
                + TEXT
                + ", plain: {type: 'text'}, strict: {type: 'text', analyzer: 'keyword'}, year:"
                + " {type: 'long'}, group: {type: 'keyword'}, v: "
                + VECTOR
                + chunks
                + "}}}",
            shards));
    Random random = new Random(7);
    for (int id = 0; id < DOCUMENTS; id++) {
      if (worn && id % 5 == 2) {
        ObjectNode rejected = document(random, id, nested);
        // Lucene fails midway, and keeps as deleted what it had added of the block.
        ObjectNode spoilt =
            nested && id % 2 == 0 ? rejected.withArray("chunks").addObject() : rejected;
        spoilt.put("strict", "x".repeat(40_000));
        assertEquals(400, http.send("PUT /" + index + "/_doc/" + id, rejected).status());
      }
      http.call(
          "PUT /" + index + "/_doc/" + id + "?refresh=" + (id % 16 == 15),
          document(random, id, nested));
    }
    for (int id = 0; worn && id < DOCUMENTS; id += 7) {
      http.call("PUT /" + index + "/_doc/" + id, document(random, id, nested));
      http.call("DELETE /" + index + "/_doc/" + (id + 1));
    }
    http.call("POST /" + index + "/_refresh");
  }

  private static ObjectNode document(Random random, int id, boolean nested) {
    ObjectNode document =
        object(
            "{title: %s, plain: %s, year: %s, group: %s, v: [%s, 1]}",
            words(random), words(random), id, "g" + id % 4, id);
    if (id % 9 != 8) {
      document.set("body", json("[%s, %s]", words(random), words(random)));
    }
    for (int chunk = nested ? random.nextInt(4) : 0; chunk > 0; chunk--) {
      document
          .withArray("chunks")
          .add(json("{t: %s, n: %s, v: [%s, %s]}", words(random), random.nextInt(1000), id, chunk));
    }
    return document;
  }

  private static String words(Random random) {
    return random.ints(2, 0, WORDS.size()).mapToObj(WORDS::get).collect(Collectors.joining(" "));
  }
}
