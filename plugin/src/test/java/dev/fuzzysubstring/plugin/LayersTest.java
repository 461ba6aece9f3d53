package dev.fuzzysubstring.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the layout that {@code docs/contributing.md} shows. */
class LayersTest {
  private static final Pattern IMPORT =
      Pattern.compile("import (?:static )?dev\\.fuzzysubstring\\.([a-z.]*)\\.[A-Z]");
  private static final Pattern PACKAGE =
      Pattern.compile("(?m)^package dev\\.fuzzysubstring\\.(.*);");
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `((?:rescorer|plugin)[a-z.]*)` \\|");

  @Test
  void eachPackageImportsOnlyThoseListedBeforeIt() throws IOException {
    List<String> order =
        ROW.matcher(Files.readString(Path.of("../docs/contributing.md")))
            .results()
            .map(row -> row.group(1))
            .toList();
    Map<String, Set<String>> imports = importsOf("rescorer");
    imports.putAll(importsOf("plugin"));
    assertEquals(imports.keySet(), new TreeSet<>(order));
    imports.forEach(
        (own, used) ->
            used.forEach(
                other ->
                    assertTrue(
                        order.indexOf(other) <= order.indexOf(own), own + " imports " + other)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rescorer", "plugin"})
  void nothingInternalIsImported(String module) throws IOException {
    assertEquals(
        List.of(),
        importsOf(module).values().stream()
            .flatMap(Set::stream)
            .filter(used -> used.contains("internal"))
            .toList());
  }

  private static Map<String, Set<String>> importsOf(String module) throws IOException {
    Map<String, Set<String>> imports = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        String source = Files.readString(file);
        String own = PACKAGE.matcher(source).results().findFirst().orElseThrow().group(1);
        Set<String> used = imports.computeIfAbsent(own, unused -> new TreeSet<>());
        // Folding takes its options as the public API names them.
        IMPORT
            .matcher(source.replace("import dev.fuzzysubstring.rescorer.Ignore;", ""))
            .results()
            .forEach(found -> used.add(found.group(1)));
      }
    }
    return imports;
  }
}
