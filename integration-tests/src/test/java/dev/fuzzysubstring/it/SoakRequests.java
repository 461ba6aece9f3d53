package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random searches near the limits, for {@link SoakIT}. One seed always gives the same search. */
final class SoakRequests {
  static final int FIELDS = 40;

  /** What some documents of each script hold. Every clause looks for it, or for text around it. */
  static final Map<Script, String> NEEDLES =
      Stream.of(Script.values())
          .collect(Collectors.toMap(script -> script, script -> script.letters(new Random(1), 64)));

  private final Random random;
  private final Script script;

  /** Whether the search has hits whenever it runs to its end. */
  boolean mustFind = true;

  SoakRequests(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    script = pick(Script.values());
  }

  ObjectNode search() {
    ObjectNode search =
        object(
            "{timeout: %s, size: %s, _source: false}",
            pick("20ms", "300ms", "1s"), pick(0, 1, 10, 100));
    ObjectNode clause = clause();
    JsonNode query = json("{fuzzy_substring: %s}", clause);
    JsonNode topHits = json("{top: {top_hits: {size: 2, _source: false}}}");
    switch (random.nextInt(8)) {
      case 0 -> search.set("query", json("{bool: {should: %s}}", manyClauses(query)));
      case 1 ->
          search.set(
              "rescore", json("{window_size: %s, fuzzy_substring: %s}", pick(10, 10_000), clause));
      case 2 -> search.<ObjectNode>set("ext", query).set("aggs", underTerms(topHits));
      case 3 -> {
        clause.remove("min_piece");
        if (clause.remove("min_shared") != null) {
          clause.put("query", NEEDLES.get(script));
        }
        clause
            .put("by", clause.has("unit") ? "query" : pick("query", "spelling"))
            .put("size", pick(10, 10_000));
        JsonNode ours = json("{ours: {fuzzy_substring: %s}}", clause);
        search.set("aggs", random.nextBoolean() ? ours : underTerms(ours));
      }
      case 4 -> search.<ObjectNode>set("query", query).set("aggs", underTerms(topHits));
      case 5 -> search.set("aggs", underTerms(json("{ours: {filter: %s}}", query)));
      default -> {
        if (clause.has("query") && !clause.has("unit") && random.nextBoolean()) {
          clause.remove("fields");
          clause.put("field", "body.fuzzy").put("num_candidates", pick(1000, 100_000));
          mustFind = false;
        }
        search.set("query", json("{fuzzy_substring: %s}", clause));
      }
    }
    if (random.nextInt(3) == 0) {
      search.set(
          "highlight",
          json(
              "{number_of_fragments: %s, max_analyzed_offset: 100000, fields: {body: %s}}",
              pick(0, 5),
              json(
                  pick(
                      "{}",
                      "{type: 'fuzzy_substring'}",
                      "{type: 'fuzzy_substring', options: {mark: 'matches'}}",
                      "{type: 'fuzzy_substring', options: {plain_text: true}}"))));
    }
    return search.put("explain", random.nextInt(8) == 0);
  }

  private ObjectNode clause() {
    ObjectNode clause = object("{max_matches: %s}", pick(0, 1, 1, 1000));
    if (random.nextInt(5) == 0) {
      Stream<String> others = IntStream.range(0, FIELDS).mapToObj(field -> "f" + field);
      clause.set("fields", json("%s", Stream.concat(Stream.of("body"), others).toList()));
    } else {
      clause.put("field", pick("body", "body.fuzzy"));
    }
    if (random.nextInt(6) == 0) {
      clause.put("_name", script.letters(random, pick(1000, 200_000)));
    }
    String needle = NEEDLES.get(script);
    if (random.nextInt(4) == 0) {
      clause.set("ignore", json("['defaults', 'markup']"));
    }
    if (random.nextInt(6) == 0) {
      clause
          .put("query", needle + " " + script.text(random, pick(500, 49_900)))
          .put("min_shared", pick(10, 50));
      return random.nextBoolean() ? clause : clause.put("min_piece", pick(3, 10));
    }
    if (random.nextInt(5) == 0) {
      return byWord(clause, needle);
    }
    measure(clause);
    if (random.nextInt(4) == 0) {
      return near(clause, needle);
    } else if (random.nextBoolean()) {
      List<Object> entries =
          new ArrayList<>(
              script.names(new Random(random.nextInt(3)), pick(10, 3000, 25_000, 99_999)));
      if (clause.has("whole_words") && !clause.has("exclude") && random.nextBoolean()) {
        entries.replaceAll(name -> Map.of("query", name, "exclude", script.letters(random, 9)));
      }
      entries.add(needle);
      return clause.set("queries", json("%s", entries));
    }
    int length = pick(1, 12, 64, 64, 64, 10_000);
    mustFind = length == 64;
    return clause.put("query", (needle + script.text(random, 10_000)).substring(0, length));
  }

  /** Parts of the needle, some so short that they match everywhere. */
  private ObjectNode near(ObjectNode clause, String needle) {
    int length = pick(1, 3, 8);
    mustFind = false;
    return clause
        .put("near", pick(0, 60, 1_000_000))
        .set(
            "queries",
            json(
                "%s",
                IntStream.range(0, pick(2, 8))
                    .mapToObj(k -> needle.substring(8 * k, 8 * k + length))
                    .toList()));
  }

  /** Short names or the longest, alone or in a list, and at any threshold. */
  private ObjectNode byWord(ObjectNode clause, String needle) {
    clause
        .put("metric", "name")
        .put("costs", pick("ocr", "spelling"))
        .put("transpositions", random.nextBoolean())
        .put("common_word_penalty", pick(0.0, 0.5))
        .put("min_similarity", pick(0.0, 0.7, 0.85, 0.85));
    if (random.nextInt(3) == 0) {
      mustFind = random.nextBoolean();
      return clause.put("query", mustFind ? needle : (needle.substring(0, 8) + " ").repeat(32));
    }
    List<String> entries =
        random.nextInt(3) == 0
            ? Stream.generate(() -> script.text(random, 100)).limit(pick(10, 19_000)).toList()
            : script.names(new Random(random.nextInt(3)), pick(10, 3000, 99_999));
    return clause.set(
        "queries", json("%s", Stream.concat(entries.stream(), Stream.of(needle)).toList()));
  }

  private void measure(ObjectNode clause) {
    clause.setAll(
        object(
            pick(
                "{}",
                "{min_similarity: 0.3, gap_penalty: 0}",
                "{max_edits: 1}",
                "{max_edits: 2, transpositions: true}",
                "{costs: 'ocr', min_similarity: 0.85}",
                "{costs: 'ocr'}",
                "{unit: 'token'}")));
    if (clause.has("costs") && random.nextInt(4) == 0) {
      clause.set(
          "costs",
          json(
              "%s",
              Stream.generate(
                      () ->
                          Map.of(
                              "cost",
                              0.4,
                              "among",
                              List.of(script.letters(random, 1), script.letters(random, 2))))
                  .limit(10_000)
                  .toList()));
    }
    if (clause.has("unit")) {
      clause.remove("ignore");
      return;
    } else if (random.nextInt(4) == 0) {
      clause.set("ignore", json("['case', 'markup', 'hyphens', 'punctuation']"));
    }
    if (random.nextBoolean()) {
      clause.put("whole_words", true);
      if (random.nextInt(3) == 0) {
        clause.set("exclude", json("%s", script.names(random, 1000)));
      }
      clause.put("common_word_penalty", pick(0.0, 0.5));
    }
  }

  private List<JsonNode> manyClauses(JsonNode first) {
    Stream<JsonNode> names =
        script.names(random, pick(10, 900)).stream()
            .map(name -> json("{fuzzy_substring: {field: 'body', query: %s, costs: 'ocr'}}", name));
    return Stream.concat(Stream.of(first), names).toList();
  }

  private JsonNode underTerms(JsonNode aggregations) {
    return json(
        "{kinds: {terms: {field: 'kind', size: 100, collect_mode: %s}, aggs: %s}}",
        pick("breadth_first", "depth_first"), aggregations);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
