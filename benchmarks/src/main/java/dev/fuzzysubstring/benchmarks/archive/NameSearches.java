package dev.fuzzysubstring.benchmarks.archive;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.tools.node.Http;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How often the document with a damaged name is in the top ten, of names that the haystack seldom
 * has.
 */
final class NameSearches {
  private static final int NAMES_OF_EACH_KIND = 200;
  private static final int MOST_INTACT = 3;
  private static final String WORDS = "whole_words: true, costs: 'ocr', ";
  private static final String PENALTY = "common_word_penalty: 0.5";
  private static final String DRAWN = "num_candidates: 1000";

  private NameSearches() {}

  static void run(Archive archive, Haystack haystack) throws IOException {
    ArchiveBenchmark.loadPieces(archive, haystack);
    Http http = archive.http();
    List<Dataset.Query> rare = rare(http, haystack);
    List<List<Dataset.Query>> kinds =
        Stream.of(false, true)
            .map(
                several ->
                    Dataset.sample(
                        rare.stream().filter(name -> name.text().contains(" ") == several).toList(),
                        NAMES_OF_EACH_KIND))
            .toList();
    Map<String, Function<String, ObjectNode>> quick = new LinkedHashMap<>();
    quick.put(
        "`fuzziness: AUTO`, `operator: and`",
        name ->
            object(
                "{query: {match: {text: {query: %s, fuzziness: 'AUTO', operator: 'and'}}}}", name));
    quick.put("Our defaults, 1,000 candidates", ArchiveBenchmark.ours("{" + DRAWN + "}"));
    quick.put(
        "`whole_words`, `costs: ocr`, 1,000 candidates",
        ArchiveBenchmark.ours("{" + WORDS + DRAWN + "}"));
    quick.put(
        "With the penalty too", ArchiveBenchmark.ours("{" + WORDS + PENALTY + ", " + DRAWN + "}"));
    Map<String, Function<String, ObjectNode>> complete =
        Map.of("The same, complete", ArchiveBenchmark.ours("{" + WORDS + PENALTY + "}"));

    Table table =
        new Table(
            "Search",
            "One word: in the top ten, %",
            "Median ms",
            "Two words: in the top ten, %",
            "Median ms");
    for (Map<String, Function<String, ObjectNode>> searches : List.of(quick, complete)) {
      Map<String, List<Object>> rows = new LinkedHashMap<>();
      for (List<Dataset.Query> names : kinds) {
        Answers.inTurns(
                http,
                ArchiveBenchmark.PIECES,
                names.stream().map(Dataset.Query::text).toList(),
                searches)
            .forEach(
                (name, answers) ->
                    rows.computeIfAbsent(name, unused -> new ArrayList<>(List.of(name)))
                        .addAll(List.of(answers.right(names, 10), answers.medianMillis())));
      }
      rows.values().forEach(row -> table.row(row.toArray()));
    }
  }

  static List<Dataset.Query> rare(Http http, Haystack haystack) throws IOException {
    List<Dataset.Query> rare =
        haystack.names().stream().filter(name -> intact(http, name.text()) <= MOST_INTACT).toList();
    if (rare.isEmpty()) {
      throw new IOException("ocr-en-icdar2017/names.jsonl is missing, or has no rare name");
    }
    return rare;
  }

  private static int intact(Http http, String name) {
    return http.call(
            "POST /" + ArchiveBenchmark.PIECES + "/_count",
            json("{query: {match_phrase: {text: %s}}}", name))
        .path("count")
        .asInt();
  }
}
