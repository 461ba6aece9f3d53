package dev.fuzzysubstring.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| `((?:engine|rescorer|plugin)[a-z.]*)` \\|");

  /** The lower layers take their options as the public API names them. */
  private static final Pattern OPTIONS =
      Pattern.compile(
          "import dev\\.fuzzysubstring\\.(rescorer\\.Ignore|engine\\.(Algorithm|Criteria|Guard));");

  @Test
  void eachPackageImportsOnlyThoseListedBeforeIt() throws IOException {
    List<String> order =
        ROW.matcher(Files.readString(Path.of("../docs/contributing.md")))
            .results()
            .map(row -> row.group(1))
            .toList();
    Map<String, Set<String>> imports = importsOf("engine");
    imports.putAll(importsOf("rescorer"));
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

  @Test
  void nothingReadsTheCallStack() throws IOException {
    for (String module : List.of("engine", "rescorer", "plugin")) {
      for (Path file : sourcesOf(module)) {
        assertFalse(
            Files.readString(file).matches("(?s).*(StackWalker|getStackTrace).*"), file.toString());
      }
    }
  }

  private static List<Path> sourcesOf(String module) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main"))) {
      return files.filter(path -> path.toString().endsWith(".java")).toList();
    }
  }

  private static Map<String, Set<String>> importsOf(String module) throws IOException {
    Map<String, Set<String>> imports = new TreeMap<>();
    for (Path file : sourcesOf(module)) {
      String source = Files.readString(file);
      String own = PACKAGE.matcher(source).results().findFirst().orElseThrow().group(1);
      Set<String> used = imports.computeIfAbsent(own, unused -> new TreeSet<>());
      IMPORT
          .matcher(OPTIONS.matcher(source).replaceAll(""))
          .results()
          .forEach(found -> used.add(found.group(1)));
    }
    return imports;
  }
}
