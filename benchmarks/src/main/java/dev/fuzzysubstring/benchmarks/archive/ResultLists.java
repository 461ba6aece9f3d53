package dev.fuzzysubstring.benchmarks.archive;

import static dev.fuzzysubstring.tools.node.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.tools.node.Http;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What {@code common_word_penalty} does to the hits for a rare name, and what it and spellings
 * cost.
 */
final class ResultLists {
  private static final String RECIPE = "whole_words: true, costs: 'ocr', num_candidates: 1000";
  private static final String PENALISED = RECIPE + ", common_word_penalty: 0.5";

  /**
   * How many hits, whether the labelled document is one, and its chance of being in the top ten.
   */
  private record Outcome(int hits, boolean found, double topTen) {
    static Outcome of(List<JsonNode> hits, int labelled) {
      return new Outcome(
          hits.size(),
          hits.stream().anyMatch(hit -> hit.path("_id").asInt() == labelled),
          Answers.chance(hits, labelled, 10));
    }
  }

  private ResultLists() {}

  static void run(Archive archive, Haystack haystack) throws IOException {
    ArchiveBenchmark.loadPieces(archive, haystack);
    Http http = archive.http();
    List<Dataset.Query> rare = NameSearches.rare(http, haystack);
    Table lists =
        new Table("Names", "Search", "Median hits", "Still a hit, %", "In the top ten, %");
    for (boolean several : List.of(false, true)) {
      List<Dataset.Query> names =
          rare.stream().filter(name -> name.text().contains(" ") == several).toList();
      List<Outcome> plain = outcomes(http, names, RECIPE);
      for (List<Outcome> outcomes : List.of(plain, outcomes(http, names, PENALISED))) {
        lists.row(
            names.size() + (several ? " of two words" : " of one word"),
            outcomes.equals(plain) ? "No penalty" : "Penalty 0.5",
            (long) Timing.median(outcomes.stream().mapToDouble(Outcome::hits).toArray()),
            100.0
                * IntStream.range(0, names.size())
                    .filter(k -> plain.get(k).found && outcomes.get(k).found)
                    .count()
                / plain.stream().filter(Outcome::found).count(),
            100 * outcomes.stream().mapToDouble(Outcome::topTen).average().orElseThrow());
      }
    }
    printTimes(http, Dataset.sample(rare, 150));
  }

  private static List<Outcome> outcomes(Http http, List<Dataset.Query> names, String parameters) {
    Function<String, ObjectNode> search =
        ArchiveBenchmark.ours("{" + parameters + ", max_matches: 0}");
    Answers answers =
        Answers.of(
            http,
            ArchiveBenchmark.PIECES,
            names.stream().map(Dataset.Query::text).toList(),
            name -> search.apply(name).put("size", 1000).put("_source", false));
    return IntStream.range(0, names.size())
        .mapToObj(k -> Outcome.of(answers.hits().get(k), names.get(k).document()))
        .toList();
  }

  private static void printTimes(Http http, List<Dataset.Query> names) {
    Map<String, Function<String, ObjectNode>> searches = new LinkedHashMap<>();
    for (String parameters : List.of(RECIPE, PENALISED)) {
      String name = parameters.equals(RECIPE) ? "No penalty" : "Penalty 0.5";
      Function<String, ObjectNode> search = ArchiveBenchmark.ours("{" + parameters + "}");
      searches.put(name, search);
      searches.put(name + ", with the aggregation", query -> withSpellings(search.apply(query)));
    }
    Table table = new Table("1,000 candidates", "Median ms");
    Answers.inTurns(
            http,
            ArchiveBenchmark.PIECES,
            names.stream().map(Dataset.Query::text).toList(),
            searches)
        .forEach((key, answers) -> table.row(key, answers.medianMillis()));
  }

  private static ObjectNode withSpellings(ObjectNode search) {
    ObjectNode clause = search.at("/query/fuzzy_substring").deepCopy();
    clause.remove("num_candidates");
    return search.set("aggs", json("{spellings: {fuzzy_substring: %s}}", clause.put("size", 20)));
  }
}
