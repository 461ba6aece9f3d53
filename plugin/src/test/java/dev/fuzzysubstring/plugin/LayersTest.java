package dev.fuzzysubstring.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final Pattern IMPORT =
      Pattern.compile("import (?:static )?(dev\\.fuzzysubstring\\.plugin[a-z.]*)\\.[A-Z]");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package (.*);");

  @Test
  void noPackageImportsOneThatImportsIt() throws IOException {
    Map<String, Set<String>> imports = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        String source = Files.readString(file);
        String own = PACKAGE.matcher(source).results().findFirst().orElseThrow().group(1);
        Set<String> used = imports.computeIfAbsent(own, unused -> new TreeSet<>());
        IMPORT.matcher(source).results().forEach(found -> used.add(found.group(1)));
        used.remove(own);
      }
    }
    assertTrue(imports.get("dev.fuzzysubstring.plugin").size() > 3);
    // Peels off the packages that import none of the rest. A circle would stay.
    for (int round = imports.size(); round > 0; round--) {
      imports.values().removeIf(used -> Collections.disjoint(used, imports.keySet()));
    }
    assertEquals(Map.of(), imports);
  }
}
