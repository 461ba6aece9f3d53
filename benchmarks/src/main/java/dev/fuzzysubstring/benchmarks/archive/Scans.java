package dev.fuzzysubstring.benchmarks.archive;

import static dev.fuzzysubstring.tools.node.Json.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Requests;
import dev.fuzzysubstring.benchmarks.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** What boxes and plain fragments cost, on whole pages of ALTO and hOCR. */
final class Scans {
  private static final List<String> PHRASES =
      List.of("of the united states", "at the same time", "in this city", "a large number of");
  private static final int PASSES = 10;

  private Scans() {}

  static void run(Archive archive, Path data) throws IOException {
    List<String> pages = new ArrayList<>();
    try (Stream<Path> files = Files.list(data.resolve("scans"))) {
      for (Path file : files.sorted().toList()) {
        pages.add(Files.readString(file));
      }
    }
    archive.load(
        "scans",
        1,
        json(
            "{type: 'text', index: false, fields: {fuzzy: {type: 'fuzzy_substring', ignore:"
                + " ['defaults', 'markup'], search_ignore: ['defaults', 'markup']}}}"),
        () -> Document.numbered(pages.stream()));
    Map<String, Function<String, ObjectNode>> searches = new LinkedHashMap<>();
    searches.put("Without spans", phrase -> search(phrase, 0));
    searches.put("With a span and its boxes", phrase -> search(phrase, 1));
    searches.put(
        "With a plain fragment too",
        phrase ->
            search(phrase, 1)
                .set(
                    "highlight",
                    json(
                        "{fields: {text: {type: 'fuzzy_substring', options: {plain_text:"
                            + " true}}}}")));
    List<String> queries =
        Collections.nCopies(PASSES, PHRASES).stream().flatMap(List::stream).toList();
    Table table = new Table(pages.size() + " pages", "Least hits", "Median ms");
    Answers.inTurns(archive.http(), "scans", queries, searches)
        .forEach(
            (name, answers) ->
                table.row(
                    name,
                    answers.hits().stream().mapToInt(List::size).min().orElseThrow(),
                    answers.medianMillis()));
  }

  private static ObjectNode search(String phrase, int spans) {
    return Requests.query(Archive.FIELD, phrase, json("{max_matches: %s}", spans))
        .put("_source", false);
  }
}
