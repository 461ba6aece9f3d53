package dev.fuzzysubstring.tools.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One of the user's files, decoded. */
record TextFile(Path path, String text) {
  /** What the demo's small node takes with ease. */
  private static final int MAX_MEGABYTES = 20;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Pattern LINE_END = Pattern.compile("\r\n|[\n\r\u0085\u2028]");

  /** The files at a path, in order. Hidden files and folders count only if the path names them. */
  static List<Path> list(Path start, Consumer<String> notes) throws IOException {
    if (!Files.exists(start)) {
      throw new IOException("There is no file or folder " + start);
    } else if (!Files.isDirectory(start)) {
      return List.of(start);
    }
    List<Path> files = new ArrayList<>();
    // Walks "start/.", so that a link to a folder is followed when it is the start.
    Files.walkFileTree(
        start.resolve("."),
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
              throws IOException {
            return !folder.endsWith(".") && Files.isHidden(folder)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            if (Files.isRegularFile(file) && !Files.isHidden(file)) {
              files.add(start.resolve(start.resolve(".").relativize(file)));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            notes.accept("Skipped " + file.normalize() + ": it cannot be read");
            return FileVisitResult.CONTINUE;
          }
        });
    Collections.sort(files);
    return files;
  }

  /** Empty, with a note, for a file that is not text. */
  static Optional<TextFile> read(Path path, Consumer<String> notes) {
    String problem;
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
      String text =
          bytes.length > MAX_MEGABYTES << 20
              ? null
              : decode(bytes, note -> notes.accept(path + " " + note));
      if (text != null && text.indexOf(0) < 0) {
        return Optional.of(
            new TextFile(path, text.startsWith("\uFEFF") ? text.substring(1) : text));
      }
      problem = text == null ? "it is over " + MAX_MEGABYTES + " MB" : "it is not text";
    } catch (IOException e) {
      problem = "it cannot be read";
    }
    notes.accept("Skipped " + path + ": " + problem);
    return Optional.empty();
  }

  /** The number, from 1, of the line that holds an offset. */
  long lineAt(int offset) {
    return 1
        + LINE_END.matcher(text).results().takeWhile(lineEnd -> lineEnd.end() <= offset).count();
  }

  private static String decode(byte[] bytes, Consumer<String> notes) {
    Charset wide = wideCharset(bytes);
    if (wide != null) {
      return new String(bytes, wide);
    }
    String utf8 = new String(bytes, UTF_8);
    long broken = utf8.chars().filter(c -> c == 0xFFFD).count();
    // Windows-1252 hardly ever forms a valid UTF-8 sequence, so a few broken ones among many are
    // damage.
    if (broken <= utf8.chars().filter(c -> c > 0x7F).count() / 2
        || Arrays.equals(bytes, utf8.getBytes(UTF_8))) {
      return utf8;
    }
    if (utf8.indexOf(0) < 0) {
      notes.accept("is not UTF-8, and was read as Windows-1252");
    }
    return new String(bytes, WINDOWS_1252);
  }

  /**
   * UTF-32 or UTF-16, by the byte-order mark, or else by the zero bytes of spaces and Latin
   * letters.
   */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    } else if (start.startsWith("fffe") || start.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    int[] zeros = new int[2];
    for (int k = 0; k < bytes.length; k++) {
      zeros[k % 2] += bytes[k] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (bytes.length % 2 != 0
        || most <= bytes.length / 200
        || most < 4 * Math.min(zeros[0], zeros[1])) {
      return null;
    }
    return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }
}
