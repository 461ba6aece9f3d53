package dev.fuzzysubstring.rescorer.text.markup;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the timings of subtitles, in SRT and WebVTT. */
final class Cues {
  private static final String TIME = "(?:\\d+:)?\\d\\d?:\\d\\d[.,]\\d{1,3}";

  /** Text is read as Latin-1 here, so the first three characters are a byte-order mark. */
  private static final Pattern TIMING =
      Pattern.compile(
          "(?:ï»¿)?(?:\\d+[ \\t]*(?:\\r\\n|\\r|\\n))?" + TIME + "[ \\t]*-->[ \\t]*" + TIME);

  private static final Pattern SETTING =
      Pattern.compile("[ \\t]++(?:[A-Za-z]\\w*+:[!-~&&[^<]]++)?");
  private static final Pattern STAMP = Pattern.compile("<" + TIME + ">");
  private static final int LONGEST = 64;

  private Cues() {}

  /** Whether a timing may start at this byte of a line's start. */
  static boolean mayStart(byte first) {
    return (first >= '0' && first <= '9') || first == (byte) 0xEF;
  }

  /**
   * The end of a timing that starts here, or that follows a number here, with the cue's settings;
   * or {@link Tags#NONE}. Other text on its line stays, since a file may have lost its line ends.
   */
  static int endOfTiming(byte[] bytes, int start, int end) {
    int at = endOf(TIMING, bytes, start, end);
    for (int next = at; next != Tags.NONE; next = endOf(SETTING, bytes, at, end)) {
      at = next;
    }
    return at;
  }

  /** The end of a time stamp within a cue, or {@link Tags#NONE}. */
  static int endOfStamp(byte[] bytes, int start, int end) {
    return start + 1 < end && mayStart(bytes[start + 1])
        ? endOf(STAMP, bytes, start, end)
        : Tags.NONE;
  }

  static boolean isLineEnd(byte next) {
    return next == '\n' || next == '\r';
  }

  private static int endOf(Pattern pattern, byte[] bytes, int start, int end) {
    Matcher found =
        pattern.matcher(
            new String(bytes, start, Math.min(LONGEST, end - start), StandardCharsets.ISO_8859_1));
    return found.lookingAt() ? start + found.end() : Tags.NONE;
  }
}
