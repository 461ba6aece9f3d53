package dev.fuzzysubstring.tools.demo;

import dev.fuzzysubstring.tools.text.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a list of names: one on each line, or a column of a table. */
final class NameFile {
  private static final int MAX_BYTES = 20 << 20;
  private static final Pattern TABLE = Pattern.compile("(?i).*\\.[ct]sv");

  /** Excel's way to name the separator. */
  private static final Pattern DECLARED = Pattern.compile("(?i)sep=(.)\\R");

  private static final Pattern NAME = heading("(full.?)?names?|person|nom|nombre");
  private static final Pattern GIVEN = heading("(first|given|fore).?names?");
  private static final Pattern FAMILY = heading("(last|family|sur).?names?");
  private static final Pattern LETTER = Pattern.compile("\\p{L}");
  private static final Pattern SPACES = Pattern.compile("[\\p{IsWhite_Space}\\x{FEFF}\\x{200B}]+");

  private NameFile() {}

  /**
   * Each name once, in order.
   *
   * @param column a heading, or a number from 1
   */
  static List<String> read(
      Path path, @Nullable String column, @Nullable Charset encoding, Consumer<String> notes)
      throws IOException {
    if (!Files.isReadable(path) || Files.isDirectory(path)) {
      throw new IOException("There is no file of names " + path);
    }
    String text;
    try (InputStream in = Files.newInputStream(path)) {
      text =
          Encodings.decode(
              in.readNBytes(MAX_BYTES),
              encoding,
              note ->
                  notes.accept(
                      path + " " + note + "; if that is wrong, name its encoding with --encoding"));
      if (Encodings.isBinary(text) || in.read() >= 0) {
        throw new IOException(
            path + " is not text, or is over 20 MB. From a spreadsheet, save the names as CSV.");
      }
    }
    List<List<String>> rows =
        rows(text, column != null || TABLE.matcher(path.toString()).matches(), path);
    List<String> first = rows.isEmpty() ? List.of() : rows.get(0);
    List<Integer> columns = columns(first, column);
    boolean headed =
        (column != null && !isNumber(column))
            || first.stream()
                .anyMatch(
                    cell ->
                        Stream.of(NAME, GIVEN, FAMILY)
                            .anyMatch(heading -> heading.matcher(cell).matches()));
    List<String> names =
        rows.stream()
            .skip(headed ? 1 : 0)
            .map(
                row ->
                    tidy(
                        columns.stream()
                            .filter(k -> k < row.size())
                            .map(row::get)
                            .collect(Collectors.joining(" "))))
            .filter(name -> name.codePoints().anyMatch(Character::isLetterOrDigit))
            .distinct()
            .toList();
    if (names.isEmpty()) {
      throw new IOException("There are no names in " + path);
    }
    notes.accept("Read " + names.size() + " names; the first is \"" + names.get(0) + "\"");
    return names;
  }

  /** Without a heading to go by, the first column that has letters. */
  private static List<Integer> columns(List<String> first, @Nullable String wanted)
      throws IOException {
    if (wanted != null) {
      int found =
          isNumber(wanted)
              ? Integer.parseInt(wanted) - 1
              : find(first, heading(Pattern.quote(tidy(wanted))));
      if (found < 0 || found >= first.size()) {
        throw new IOException("There is no column \"" + wanted + "\"; the first row has " + first);
      }
      return List.of(found);
    }
    int name = find(first, NAME);
    List<Integer> parts =
        Stream.of(GIVEN, FAMILY).map(part -> find(first, part)).filter(k -> k >= 0).toList();
    return name >= 0 && parts.size() < 2
        ? List.of(name)
        : !parts.isEmpty() ? parts : List.of(Math.max(0, find(first, LETTER)));
  }

  /** Those that are not blank. In a plain list, a comma is part of a name. */
  private static List<List<String>> rows(String text, boolean isTable, Path path)
      throws IOException {
    Matcher declared = DECLARED.matcher(text);
    boolean declares = declared.lookingAt();
    String firstLine = text.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
    if (!declares && !isTable && !firstLine.strip().contains("\t")) {
      return Stream.of(text.split("\\R", -1))
          .map(NameFile::tidy)
          .filter(line -> !line.isEmpty())
          .map(List::of)
          .toList();
    }
    String unquoted = firstLine.replaceAll("\"[^\"]*\"", "");
    char separator =
        declares
            ? declared.group(1).charAt(0)
            : unquoted.contains("\t") ? '\t' : unquoted.contains(";") ? ';' : ',';
    List<List<String>> rows = new ArrayList<>();
    List<String> row = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int at = declares ? declared.end() : 0; at <= text.length(); at++) {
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
    if (quoted) {
      throw new IOException(path + " has a quotation mark that is never closed");
    }
    rows.removeIf(cells -> cells.stream().allMatch(String::isEmpty));
    return rows;
  }

  private static int find(List<String> cells, Pattern pattern) {
    return IntStream.range(0, cells.size())
        .filter(k -> pattern.matcher(cells.get(k)).find())
        .findFirst()
        .orElse(-1);
  }

  private static Pattern heading(String words) {
    return Pattern.compile("(?iu)^(" + words + "):?$");
  }

  private static boolean isNumber(String column) {
    return column.matches("[0-9]{1,4}");
  }

  private static String tidy(String cell) {
    return Normalizer.normalize(SPACES.matcher(cell).replaceAll(" ").strip(), Normalizer.Form.NFC);
  }
}
