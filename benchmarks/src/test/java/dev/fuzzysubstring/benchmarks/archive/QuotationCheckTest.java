package dev.fuzzysubstring.benchmarks.archive;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The same synthetic cases hold the recipe in JavaScript. */
class QuotationCheckTest {
  @Test
  void findsEachChangedNumberAndNoOther() throws IOException {
    List<String> lines =
        Files.readAllLines(Path.of("../integration-tests/src/test/resources/quotations.jsonl"));
    assertEquals(List.of(), lines.stream().filter(line -> !holds(Json.parse(line))).toList());
  }

  private static boolean holds(JsonNode next) {
    List<String> missing =
        QuotationCheck.missing(next.path("quotation").asText(), next.path("source").asText());
    return String.join("|", missing).equals(next.path("missing").asText());
  }
}
