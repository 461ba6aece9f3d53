package dev.fuzzysubstring.tools.demo;

import dev.fuzzysubstring.tools.text.Encodings;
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
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One of the user's files, decoded. */
record TextFile(Path path, String content, Wording wording) {
  /** What the demo's small node takes with ease. */
  private static final int MAX_MEGABYTES = 20;

  /** A small PDF can be all ASCII, and still hold its words only as drawing commands. */
  private static final Pattern PDF = Pattern.compile("(?:\u00EF\u00BB\u00BF)?\\s*%PDF-\\d");

  private static final Pattern INVISIBLE = Pattern.compile("[\\p{IsWhite_Space}\\p{Cf}\\x00]*");

  private static final Pattern LAYOUT = Pattern.compile("\\s{2,}");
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
  static Optional<TextFile> read(Path path, @Nullable Charset encoding, Consumer<String> notes) {
    String problem;
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
      if (PDF.matcher(
              new String(bytes, 0, Math.min(bytes.length, 1024), StandardCharsets.ISO_8859_1))
          .lookingAt()) {
        notes.accept(
            "Skipped " + path + ": it is a PDF; extract its text first, as pdftotext does");
        return Optional.empty();
      }
      if (bytes.length > MAX_MEGABYTES << 20) {
        problem =
            "it is over " + MAX_MEGABYTES + " MB; split it, or index it in a node of your own";
      } else {
        String content =
            Encodings.decode(
                bytes,
                encoding,
                note ->
                    notes.accept(
                        path
                            + " "
                            + note
                            + "; if that is wrong, name its encoding with --encoding"));
        if (Encodings.isBinary(content)) {
          problem = "it is not text";
        } else {
          Wording wording =
              Wording.of(path.toString(), content, note -> notes.accept(path + " " + note));
          if (!isEmpty(wording.text())) {
            return Optional.of(new TextFile(path, content, wording));
          }
          problem = "it is empty";
        }
      }
    } catch (IOException e) {
      problem = "it cannot be read";
    }
    notes.accept("Skipped " + path + ": " + problem);
    return Optional.empty();
  }

  /** Whether there is nothing to see in it. */
  static boolean isEmpty(String text) {
    return INVISIBLE.matcher(text).matches();
  }

  /** The files at these paths that can be searched. Fails if there are none. */
  static List<TextFile> readAll(
      List<String> arguments, @Nullable Charset encoding, Consumer<String> notes)
      throws IOException {
    List<Path> paths = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.isEmpty()) {
        throw new IOException("The name of a file or folder is empty.");
      }
      paths.addAll(list(Path.of(argument), notes));
    }
    List<TextFile> files =
        paths.stream().distinct().flatMap(path -> read(path, encoding, notes).stream()).toList();
    if (files.isEmpty()) {
      throw new IOException(
          paths.isEmpty()
              ? "There are no files in " + String.join(", ", arguments)
              : "Every file was skipped, so there is nothing to search.");
    }
    return files;
  }

  /** What is searched. */
  String text() {
    return wording.text();
  }

  /** The file as it is, if that says on which pages or at which times its text is. */
  @Nullable String contentWithPlaces() {
    return wording.placeOf(0, text().length()).isEmpty() ? null : content;
  }

  /** Without indents and empty lines, which would use up an excerpt. */
  String compactText() {
    return LAYOUT
        .matcher(text())
        .replaceAll(run -> LINE_END.matcher(run.group()).find() ? "\n" : " ");
  }

  /**
   * The number, from 1, of the line of the file that holds the first character to see from an
   * offset of its text.
   */
  long lineAt(int offset) {
    int visible = offset;
    // A span may start with a space that stands for many lines of markup.
    while (visible + 1 < text().length() && Character.isWhitespace(text().charAt(visible))) {
      visible++;
    }
    int origin = wording.origins().start(visible);
    return 1
        + LINE_END.matcher(content).results().takeWhile(lineEnd -> lineEnd.end() <= origin).count();
  }
}
