package dev.fuzzysubstring.tools.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a list or a table into rows of tidy cells, without the blank ones. */
final class Rows {
  /** Excel's way to name the separator. */
  private static final Pattern DECLARED = Pattern.compile("(?i)sep=(.)\\R");

  private static final Pattern FENCE = Pattern.compile("(?m)^\\h*(?:```|~~~).*\\R?");
  private static final Pattern SHOWS_TABLE =
      Pattern.compile("(?im)^\\h*(?:```|~~~)\\h*[ct]sv|^\\h*\\||\\S\\t+\\S|\\Asep=");
  private static final Pattern SPACES = Pattern.compile("[\\p{IsWhite_Space}\\x{FEFF}\\x{200B}]+");

  /** Of those that suit a file equally well, the first counts. */
  private static final String SEPARATORS = "\t;|,";

  private Rows() {}

  /** In a plain list, a comma is part of a name. */
  static List<List<String>> of(String text, boolean isTable, Path path) throws IOException {
    String unfenced = FENCE.matcher(text).replaceAll("");
    if (!isTable && !SHOWS_TABLE.matcher(text).find()) {
      return Stream.of(unfenced.split("\\R", -1))
          .map(Rows::tidy)
          .filter(line -> !line.isEmpty())
          .map(List::of)
          .toList();
    }
    Matcher declared = DECLARED.matcher(unfenced);
    boolean declares = declared.lookingAt();
    List<List<String>> best = null;
    for (char separator : (declares ? declared.group(1) : SEPARATORS).toCharArray()) {
      List<List<String>> rows = new ArrayList<>();
      if (split(unfenced.substring(declares ? declared.end() : 0), separator, rows)
          && (best == null || evenRows(rows) > evenRows(best))) {
        best = rows;
      }
    }
    if (best == null) {
      throw new IOException(path + " has a quotation mark that is never closed");
    }
    return best;
  }

  static String tidy(String cell) {
    return Normalizer.normalize(SPACES.matcher(cell).replaceAll(" ").strip(), Normalizer.Form.NFC);
  }

  /** The most rows that have the same number of cells, and more than one. */
  private static long evenRows(List<List<String>> rows) {
    var byWidth =
        rows.stream()
            .filter(row -> row.size() > 1)
            .collect(Collectors.groupingBy(List::size, Collectors.counting()));
    return byWidth.isEmpty() ? 0 : Collections.max(byWidth.values());
  }

  /** Adds the rows of a table, and says whether all its quotation marks were closed. */
  private static boolean split(String text, char separator, List<List<String>> rows) {
    List<String> row = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int at = 0; at <= text.length(); at++) {
      char next = at < text.length() ? text.charAt(at) : '\n';
      if (quoted && text.startsWith("\"\"", at)) {
        cell.append(text.charAt(at++));
      } else if (next == '"' && (quoted || cell.toString().isBlank())) {
        quoted = !quoted;
      } else if (quoted || (next != separator && next != '\n' && next != '\r')) {
        cell.append(next);
      } else {
        row.add(tidy(cell.toString()));
        cell.setLength(0);
        if (next != separator) {
          rows.add(List.copyOf(row));
          row.clear();
        }
      }
    }
    // The rule under a Markdown table's header is blank too.
    rows.removeIf(cells -> cells.stream().allMatch(own -> own.matches("[-:]*")));
    return !quoted;
  }
}
