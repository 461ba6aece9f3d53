package dev.fuzzysubstring.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.tools.demo.Demo;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The demo as a process of its own. */
@EnabledIfSystemProperty(named = "test.node", matches = "distribution")
class DemoIT {
  @TempDir Path temporary;

  @ParameterizedTest
  @ValueSource(strings = {"Installing the plugin", "Starting Elasticsearch"})
  void stoppingItDuringStartUpLeavesNothing(String moment) throws IOException {
    Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rwxr-xr-x"));
    Process demo = start();
    BufferedReader output = demo.inputReader(UTF_8);
    assertTrue(output.lines().anyMatch(line -> line.startsWith(moment)));
    TestNode.await(
        "a process of the node's",
        () ->
            demo.descendants()
                .anyMatch(child -> child.info().command().orElse("").endsWith("java")));
    List<ProcessHandle> family = demo.descendants().toList();
    demo.toHandle().destroy();
    assertEquals(List.of(), output.lines().toList());
    demo.onExit().join();
    TestNode.await(
        "the node's processes to be gone", () -> family.stream().noneMatch(ProcessHandle::isAlive));
    try (Stream<Path> left = Files.list(temporary)) {
      assertEquals(List.of(), left.toList());
    }
  }

  @Test
  void emptyInputStartsNoNode() throws IOException {
    String empty = Files.createFile(temporary.resolve("empty.txt")).toString();
    for (List<String> arguments :
        List.of(
            List.of("words", empty),
            List.of("--serve", empty),
            List.of(" ", "pom.xml"),
            List.of("words", "pom.xml", "--encoding", "none such"),
            List.of("words", ""),
            List.of("--names", empty, "pom.xml"),
            List.of("--names", "pom.xml"))) {
      Process demo = start(arguments.toArray(String[]::new));
      String output = new String(demo.getInputStream().readAllBytes(), UTF_8);
      assertEquals(2, demo.onExit().join().exitValue(), output);
      assertFalse(output.contains("Installing"), output);
    }
  }

  private Process start(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "-Djava.io.tmpdir=" + temporary,
                "-Dcheckout=" + System.getProperty("checkout"),
                "-Dnode.version=" + System.getProperty("node.version"),
                Demo.class.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }
}
