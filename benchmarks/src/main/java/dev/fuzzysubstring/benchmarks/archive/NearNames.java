package dev.fuzzysubstring.benchmarks.archive;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Requests;
import dev.fuzzysubstring.benchmarks.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** {@code near}, beside a {@code bool} that wants both names anywhere. */
final class NearNames {
  /** Names of the news of 1916, from the commonest to rare ones. */
  private static final List<String> PAIRS =
      List.of(
          "Roosevelt Hughes",
          "Wilson Lansing",
          "Carranza Villa",
          "Pershing Funston",
          "Hughes Fairbanks",
          "Bernstorff Lansing",
          "Asquith Kitchener",
          "Brandeis Wilson",
          "Obregon Scott",
          "Casement Redmond",
          "Hindenburg Mackensen",
          "Joffre Haig",
          "Bryan Ford",
          "Daniels Garrison",
          "Shackleton Worsley");

  private static final String WORDS = "{costs: 'ocr', whole_words: true}";

  private NearNames() {}

  static void run(Archive archive, Haystack haystack) {
    ArchiveBenchmark.loadPieces(archive, haystack);
    Map<String, Function<String, ObjectNode>> searches = new LinkedHashMap<>();
    searches.put("`near: 60`", pair -> near(pair, json(WORDS)));
    searches.put("A `bool` of both", NearNames::both);
    searches.put(
        "`near: 60`, 1,000 candidates",
        pair -> near(pair, object(WORDS).put("num_candidates", 1000)));
    Map<String, Answers> answers =
        Answers.inTurns(archive.http(), ArchiveBenchmark.PIECES, PAIRS, searches);
    Answers complete = Objects.requireNonNull(answers.get("`near: 60`"));
    Table table = new Table("Two names", "Median ms", "Mean ms", "Of the top 10, %");
    answers.forEach(
        (name, own) ->
            table.row(
                name,
                own.medianMillis(),
                own.millis().stream().mapToDouble(Double::doubleValue).average().orElseThrow(),
                name.contains("near") ? own.topTenFound(complete) : Double.NaN));
  }

  private static ObjectNode near(String pair, JsonNode parameters) {
    ObjectNode clause =
        object("{field: %s, queries: %s, near: 60}", Archive.FIELD, List.of(pair.split(" ", -1)));
    return object(
        "{query: {fuzzy_substring: %s}}", clause.<ObjectNode>setAll((ObjectNode) parameters));
  }

  private static ObjectNode both(String pair) {
    return object(
        "{query: {bool: {must: %s}}}",
        Stream.of(pair.split(" ", -1))
            .map(name -> Requests.query(Archive.FIELD, name, json(WORDS)).path("query"))
            .toList());
  }
}
