package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.it.Responses.spans;
import static dev.fuzzysubstring.tools.node.Json.elements;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.EditCosts;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.Match;
import dev.fuzzysubstring.rescorer.TextOracle;
import dev.fuzzysubstring.rescorer.TextSamples;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;

/** Random match parameters, as a request gives them and as the oracle takes them. */
public record RandomClause(ObjectNode parameters, FuzzyPattern pattern, int maxMatches) {
  private static final Analyzer STANDARD = new StandardAnalyzer(CharArraySet.EMPTY_SET);

  /** A text field with a {@code fuzzy} multi-field. */
  public static final String MAPPING =
      "{body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring'}}}}";

  public static RandomClause next(Random random) {
    String query = "tide " + TextSamples.prose(random, 2);
    Criteria drawn = Samples.criteria(random);
    boolean inParts = !drawn.isLevenshtein() && random.nextInt(4) == 0;
    Criteria criteria =
        inParts
            ? Criteria.lcs()
                .withMinSimilarity(drawn.minSimilarity())
                .withGapPenalty(drawn.gapPenalty())
                .withMinShared(1)
            : drawn.isLevenshtein() && random.nextBoolean() ? drawn.withTranspositions() : drawn;
    boolean joins = inParts && random.nextBoolean();
    criteria = joins ? criteria.withMinPiece(1).withMaxGap(random.nextInt(6)) : criteria;
    int maxMatches = random.nextInt(4);
    ObjectNode parameters =
        object(
            "{field: %s, query: %s, max_matches: %s}",
            random.nextBoolean() ? "body" : "body.fuzzy", query, maxMatches);
    parameters.put("transpositions", criteria.hasTranspositions());
    if (criteria.maxEdits() != Integer.MAX_VALUE) {
      parameters.put("max_edits", criteria.maxEdits());
    } else {
      parameters
          .put("min_similarity", criteria.minSimilarity())
          .put("metric", criteria.isLevenshtein() ? "levenshtein" : "lcs");
    }
    if (inParts) {
      parameters.put("gap_penalty", criteria.gapPenalty()).put("min_shared", criteria.minShared());
      if (joins) {
        parameters.put("min_piece", 1).put("max_gap", criteria.maxGap());
      }
    } else if (!criteria.isLevenshtein()) {
      parameters
          .put("gap_penalty", criteria.gapPenalty())
          .put("max_span", criteria.maxSpan())
          .put("algorithm", Names.of(criteria.algorithm()));
    }
    if (random.nextInt(5) == 0) {
      return new RandomClause(
          parameters.put("unit", "token"),
          FuzzyPattern.ofTokens(query, STANDARD, "body", criteria),
          maxMatches);
    }
    Set<Ignore> ignore = TextSamples.ignore(random);
    parameters.set("ignore", json("%s", ignore.stream().sorted().map(Names::of).toList()));
    FuzzyPattern pattern = FuzzyPattern.ofChars(query, ignore, criteria);
    if (criteria.isLevenshtein() && random.nextBoolean()) {
      List<String> members =
          Stream.generate(
                  () -> List.of("", " ", "e", "É", "ti", "ll", "der", ".").get(random.nextInt(8)))
              .limit(3)
              .toList();
      double cost = (1 + random.nextInt(20)) / 10.0;
      parameters.set("costs", json("['ocr', {among: %s, cost: %s}]", members, cost));
      pattern = pattern.withCosts(EditCosts.ocr().and(EditCosts.among(members, cost)));
    }
    if (inParts || random.nextInt(4) != 0) {
      return new RandomClause(parameters, pattern, maxMatches);
    }
    List<String> exclude = maxMatches % 2 == 0 ? List.of() : List.of("TIDE", "tide mill.", query);
    parameters.put("whole_words", true).set("exclude", json("%s", exclude));
    return new RandomClause(parameters, pattern.withWholeWords().withExclude(exclude), maxMatches);
  }

  /** Up to three values each. */
  public static List<List<String>> corpus(Random random, int documents) {
    return Stream.generate(
            () ->
                Stream.generate(() -> TextSamples.prose(random, 9))
                    .limit(random.nextInt(4))
                    .toList())
        .limit(documents)
        .toList();
  }

  /**
   * The query, the rescorer and {@code ext} in turn, each with the highlighter, and asking for
   * every hit.
   */
  public ObjectNode request(int form) {
    String section =
        List.of(
                "query: {fuzzy_substring: %s}",
                "rescore: {window_size: 1000, fuzzy_substring: %s}", "ext: {fuzzy_substring: %s}")
            .get(form % 3);
    ObjectNode clause = form % 3 == 1 ? parameters.deepCopy().put("tie_breaker", 0) : parameters;
    return object(
        "{size: 1000, highlight: {fields: {body: {type: 'fuzzy_substring', number_of_fragments:"
            + " 0}}}, "
            + section
            + "}",
        clause);
  }

  /** Holds the answer to {@link #request} to brute force, given the live documents by id. */
  public void verify(int form, JsonNode response, Map<Integer, List<String>> documents) {
    verifier(form, documents).accept(response);
  }

  /** The same for several answers, at the price of one brute-force search. */
  public Consumer<JsonNode> verifier(int form, Map<Integer, List<String>> documents) {
    Map<Integer, List<Object>> expected = new TreeMap<>();
    documents.forEach(
        (id, values) -> {
          TextOracle.Answer answer = TextOracle.search(pattern, values, Math.max(1, maxMatches));
          List<Match> matches = answer.matches();
          if (form % 3 != 0 || !matches.isEmpty()) {
            float score = form % 3 == 2 ? 1 : answer.similarity();
            expected.put(
                id,
                List.of(
                    score,
                    maxMatches == 0 ? List.of() : matches,
                    answer.pieces().stream().flatMap(this::marks).sorted().toList()));
          }
        });
    return response -> assertEquals(expected, actual(response), request(form).toString());
  }

  private static Map<Integer, List<Object>> actual(JsonNode response) {
    Map<Integer, List<Object>> actual = new TreeMap<>();
    for (JsonNode hit : hits(response)) {
      List<String> marked =
          Pattern.compile("(?s)<em>(.*?)</em>")
              .matcher(
                  elements(hit.at("/highlight/body")).stream()
                      .map(JsonNode::asText)
                      .collect(Collectors.joining()))
              .results()
              .map(mark -> mark.group(1))
              .sorted()
              .toList();
      assertNull(
          actual.put(
              hit.path("_id").asInt(),
              List.of(hit.path("_score").floatValue(), spans(hit), marked)));
    }
    return actual;
  }

  /** The pieces in which the highlighter marks a span. */
  private Stream<String> marks(String span) {
    return parameters.path("ignore").toString().contains("markup")
        ? Stream.of(span.split("</?[a-zA-Z][a-zA-Z]*>", -1)).filter(piece -> !piece.isEmpty())
        : Stream.of(span);
  }
}
