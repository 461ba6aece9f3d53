package dev.fuzzysubstring.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.node.Json;
import dev.fuzzysubstring.tools.text.Encodings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A folder of documents and labelled queries, in the format that {@code docs/benchmarks.md} gives.
 */
public record Dataset(List<String> documents, List<Query> queries) {
  /**
   * A query and its right answer.
   *
   * @param document its position in the documents
   * @param start in UTF-16 units; both offsets are -1 if no span is labelled
   */
  public record Query(String text, int document, int start, int end) {}

  private record Line(String place, JsonNode json) {
    String text(String name) throws IOException {
      JsonNode value = json.path(name);
      if (!value.isTextual() && !value.isNumber()) {
        throw new IOException(place + " needs a string \"" + name + "\"");
      }
      return value.asText();
    }
  }

  public static Dataset read(Path folder) throws IOException {
    return read(folder, "queries.jsonl");
  }

  /** With the queries of another file. */
  public static Dataset read(Path folder, String queryFileName) throws IOException {
    List<String> documents = new ArrayList<>();
    Map<String, Integer> positions = new HashMap<>();
    for (Line line : lines(folder.resolve("docs.jsonl"))) {
      if (positions.put(line.text("id"), documents.size()) != null) {
        throw new IOException(line.place + " repeats the id " + line.json.get("id"));
      }
      documents.add(line.text("text"));
    }
    List<Query> queries = new ArrayList<>();
    Path queryFile = folder.resolve(queryFileName);
    for (Line line : Files.exists(queryFile) ? lines(queryFile) : List.<Line>of()) {
      Integer document = positions.get(line.text("doc"));
      if (document == null) {
        throw new IOException(
            line.place
                + " names the document "
                + line.json.get("doc")
                + ", which docs.jsonl lacks");
      }
      queries.add(query(line, document, documents.get(document)));
    }
    return new Dataset(documents, queries);
  }

  /** At most that many, evenly spread. */
  public static <T> List<T> sample(List<T> all, int count) {
    int taken = Math.min(count, all.size());
    return IntStream.range(0, taken)
        .mapToObj(k -> all.get((int) ((long) k * all.size() / taken)))
        .toList();
  }

  private static Query query(Line line, int document, String text) throws IOException {
    if (!line.json.hasNonNull("start") && !line.json.hasNonNull("end")) {
      return new Query(line.text("query"), document, -1, -1);
    }
    int start = line.json.path("start").asInt(-1);
    int end = line.json.path("end").asInt(-1);
    if (start < 0 || end <= start || end > text.codePointCount(0, text.length())) {
      throw new IOException(
          line.place + " needs \"start\" before \"end\", in code points within its document");
    }
    return new Query(
        line.text("query"),
        document,
        text.offsetByCodePoints(0, start),
        text.offsetByCodePoints(0, end));
  }

  private static List<Line> lines(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException("There is no file " + file);
    }
    List<String> texts =
        Encodings.decode(
                Files.readAllBytes(file), null, note -> System.err.println(file + " " + note))
            .lines()
            .toList();
    List<Line> lines = new ArrayList<>();
    for (int k = 0; k < texts.size(); k++) {
      String place = file + " line " + (k + 1);
      try {
        if (!texts.get(k).isBlank()) {
          lines.add(new Line(place, Json.parse(texts.get(k))));
        }
      } catch (UncheckedIOException e) {
        throw new IOException(place + " is not one JSON object", e);
      }
    }
    return lines;
  }
}
