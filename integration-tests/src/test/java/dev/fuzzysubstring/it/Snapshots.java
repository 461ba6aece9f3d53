package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.elasticsearch.Version;

/** Samples of what releases have written. They must never be written again. */
final class Snapshots {
  private Snapshots() {}

  /** Restores the index in {@code NAME-snapshot.zip}, which has the same name. */
  static String restore(String name) throws IOException {
    assumeTrue(
        TestNode.version().onOrAfter(Version.fromString("8.19.21")),
        "the snapshots are of 8.19.21");
    try (ZipFile sample = new ZipFile("src/test/resources/" + name + "-snapshot.zip")) {
      for (ZipEntry entry : sample.stream().filter(file -> !file.isDirectory()).toList()) {
        Path file = TestNode.repositories().resolve(name).resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(sample.getInputStream(entry), file);
      }
    }
    TestNode.http()
        .call(
            "PUT /_snapshot/" + name,
            json("{type: 'fs', settings: {location: %s, readonly: true}}", name));
    TestNode.http()
        .call("POST /_snapshot/" + name + "/" + name + "/_restore?wait_for_completion=true");
    return name;
  }
}
