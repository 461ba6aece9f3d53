package dev.fuzzysubstring.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The zip as an operator gets it. */
@EnabledIfSystemProperty(named = "test.node", matches = "distribution")
class DistributionIT {
  @Test
  void thePluginIsOurJarsAndADescriptorAndAsksForNothing() throws IOException {
    try (Stream<Path> files =
        Files.list(TestNode.real().installation().home().resolve("plugins/fuzzy-substring"))) {
      assertEquals(
          List.of(
              "LICENSE",
              "fuzzy-substring-engine.jar",
              "fuzzy-substring-plugin.jar",
              "fuzzy-substring-rescorer.jar",
              "plugin-descriptor.properties"),
          files
              .map(file -> file.getFileName().toString().replaceAll("-[0-9.]+\\.jar", ".jar"))
              .sorted()
              .toList());
    }
  }

  @Test
  void aToolLeavesTheFilesOfARunningNodeAlone() throws IOException {
    Path file = Files.createTempFile(TestNode.real().installation().home(), "ours", null);
    UserPrincipal owner = Files.getOwner(file);
    TestNode.liveHeap();
    assertEquals(owner, Files.getOwner(file));
  }

  @Test
  void theNodePicksTheKernelForItsJdkAndLogsWhy() throws IOException {
    JsonNode jvm = TestNode.stats("/_nodes/jvm").get("jvm");
    String kernel =
        Runtime.Version.parse(jvm.get("version").asText()).feature() >= 20 ? "vector" : "scalar";
    JsonNode stats = TestNode.stats("/_fuzzy_substring/stats");
    assertEquals(kernel, stats.get("kernel").asText());
    assertTrue(
        TestNode.real()
            .log()
            .contains("using the " + kernel + " kernel: " + stats.get("kernel_reason").asText()));
  }
}
