package dev.fuzzysubstring.tools.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.text.Normalizer;

/** Prints results to standard output and progress to standard error, in UTF-8. */
final class Terminal {
  private static final int CONTEXT = 30;
  private static final PrintStream OUT =
      new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
  private static final PrintStream ERR =
      new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);

  private Terminal() {}

  static void print(String line) {
    OUT.println(harmless(line));
  }

  static void note(String message) {
    message.lines().forEach(line -> ERR.println(harmless(line)));
  }

  /** A span in brackets, on one line with the text around it. */
  static String excerpt(String text, JsonNode span) {
    int start = span.path("start_offset").asInt();
    int end = span.path("end_offset").asInt();
    // Cut after folding white space, so that line ends and indentation do not change the result.
    String before =
        oneLine(text.substring(Math.max(0, start - 20 * CONTEXT), start)).stripLeading();
    String after =
        oneLine(text.substring(end, Math.min(text.length(), end + 20 * CONTEXT))).stripTrailing();
    if (before.codePointCount(0, before.length()) > CONTEXT) {
      before = "…" + before.substring(before.offsetByCodePoints(before.length(), -CONTEXT));
    }
    if (after.codePointCount(0, after.length()) > CONTEXT) {
      after = after.substring(0, after.offsetByCodePoints(0, CONTEXT)) + "…";
    }
    return before + "[[" + oneLine(text.substring(start, end)) + "]]" + after;
  }

  private static String oneLine(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("\\p{IsWhite_Space}+", " ");
  }

  /** A file's text or name must not be able to steer the terminal. */
  private static String harmless(String line) {
    return line.replaceAll("[\\p{Cc}\u202A-\u202E\u2066-\u2069]", "\uFFFD");
  }
}
