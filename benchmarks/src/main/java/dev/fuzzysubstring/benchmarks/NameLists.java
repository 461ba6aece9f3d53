package dev.fuzzysubstring.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The real lists of names in {@code DATA/names}, and their labels. */
public record NameLists(Path data) {
  /** The lines of one of the files. */
  public List<JsonNode> read(String name) throws IOException {
    return Files.readAllLines(data.resolve("names/" + name + ".jsonl")).stream()
        .map(Json::parse)
        .toList();
  }

  public List<String> senators() throws IOException {
    return read("senators").stream().map(line -> line.path("name").asText()).toList();
  }

  /** Every name and alias of the sanctions list. */
  public List<String> sanctions() throws IOException {
    return read("sanctions").stream()
        .flatMap(
            line ->
                Stream.concat(
                    Stream.of(line.path("name")), Json.elements(line.path("aliases")).stream()))
        .map(JsonNode::asText)
        .toList();
  }
}
