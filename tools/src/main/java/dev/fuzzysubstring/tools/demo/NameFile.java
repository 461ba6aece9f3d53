package dev.fuzzysubstring.tools.demo;

import dev.fuzzysubstring.tools.text.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a list of names: one on each line, or a column of a table. */
final class NameFile {
  private static final int MAX_BYTES = 20 << 20;
  private static final Pattern TABLE = Pattern.compile("(?i).*\\.[ct]sv");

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
    boolean isTable = column != null || TABLE.matcher(path.toString()).matches();
    List<String> names =
        NameColumns.namesIn(Rows.of(text, isTable, path), column)
            .filter(name -> name.codePoints().anyMatch(Character::isLetterOrDigit))
            .distinct()
            .toList();
    if (names.isEmpty()) {
      throw new IOException("There are no names in " + path);
    }
    notes.accept("Read " + names.size() + " names; the first is \"" + names.get(0) + "\"");
    return names;
  }
}
