package dev.fuzzysubstring.rescorer.text.markup;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what is not spoken in subtitles, in SRT and WebVTT. */
final class Cues {
  private static final String TIME = "(?:\\d+:)?\\d\\d?:\\d\\d[.,]\\d{1,3}";

  /** Text is read as Latin-1 here, so the first three characters are a byte-order mark. */
  private static final Pattern TIMING =
      Pattern.compile(
          "(?:ï»¿)?(?:\\d+[ \\t]*(?:\\r\\n|\\r|\\n))?" + TIME + "[ \\t]*-->[ \\t]*" + TIME);

  private static final Pattern SETTING =
      Pattern.compile("[ \\t]++(?:[A-Za-z]\\w*+:[!-~&&[^<]]++)?");
  private static final Pattern STAMP = Pattern.compile("<" + TIME + ">");
  private static final Pattern WEB_VTT = Pattern.compile("(?:ï»¿)?\\s*WEBVTT");
  private static final Pattern ASIDE = Pattern.compile("NOTE\\s|(?:STYLE|REGION)[ \\t]*[\\r\\n]");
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

  static boolean isWebVtt(byte[] bytes, int start, int end) {
    return endOf(WEB_VTT, bytes, start, end) != Tags.NONE;
  }

  /** Whether a line with text starts here, below an empty one. Looks up to three bytes back. */
  static boolean startsBlock(byte[] bytes, int at) {
    boolean twoBytes = bytes[at - 2] == '\r' && bytes[at - 1] == '\n';
    return !isLineEnd(bytes[at]) && isLineEnd(bytes[at - (twoBytes ? 3 : 2)]);
  }

  /**
   * At the start of a block of WebVTT: the end of a cue's name and timing, or of a note, a style or
   * a region; or {@link Tags#NONE}.
   */
  static int endOfUnspoken(byte[] bytes, int start, int end) {
    int at = nextLine(bytes, start, end);
    int timing = endOfTiming(bytes, at, end);
    if (timing != Tags.NONE || endOf(ASIDE, bytes, start, end) == Tags.NONE) {
      return timing;
    }
    // An empty line ends it. So does a likely timing, in case that line was lost.
    while (at < end && !isLineEnd(bytes[at]) && !mayStart(bytes[at])) {
      at = nextLine(bytes, at, end);
    }
    return at;
  }

  private static int nextLine(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end && !isLineEnd(bytes[at])) {
      at++;
    }
    return at + 1 < end && bytes[at] == '\r' && bytes[at + 1] == '\n'
        ? at + 2
        : Math.min(at + 1, end);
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
