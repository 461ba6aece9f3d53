package dev.fuzzysubstring.rescorer.text.markup;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what is not spoken in subtitles, in SRT and WebVTT. Offsets are bytes of the value. */
final class Cues {
  private static final String TIME = "(?:\\d{1,9}:)?\\d\\d?:\\d\\d[.,:]\\d{1,3}";

  /** Text is read as Latin-1 here, so these three characters are a byte-order mark. */
  private static final String START = "(?:ï»¿)?[ \\t]*+";

  private static final String TIMES = TIME + "[ \\t]*+-->[ \\t]*+" + TIME;
  private static final Pattern TIMING =
      Pattern.compile(START + "(?:\\d++[ \\t]*+(?:\\r\\n|\\r|\\n)[ \\t]*+)?" + TIMES);
  private static final Pattern ONE_TIME = Pattern.compile(TIME);
  private static final Pattern BARE_TIMING = Pattern.compile(START + TIMES);
  private static final Pattern SETTING = Pattern.compile("[ \\t]++(?:[A-Za-z]\\w*+:[^\\s<]++)?");
  private static final Pattern STAMP = Pattern.compile("<" + TIME.replace(",:", ",") + ">");
  private static final Pattern WEB_VTT = Pattern.compile("(?:ï»¿)?\\s*+WEBVTT(?!\\w)");
  private static final Pattern ASIDE =
      Pattern.compile("[ \\t]*+(?:NOTE(?!\\S)|(?:STYLE|REGION)[ \\t]*+[\\r\\n])");
  private static final Pattern BLANK = Pattern.compile("[ \\t]*+[\\r\\n]");

  /** A position code occurs in no other kind of text, so it needs no timing beside it. */
  private static final Pattern POSITION = Pattern.compile("\\{\\\\an[1-9]\\}");

  private static final Pattern CODE =
      Pattern.compile("\\{(?:\\\\[^{}\\r\\n]{1,200}+|/?[biu]|[yY]:[biu])\\}");

  private final String source;
  private final boolean isWebVtt;
  private final boolean mayHaveTimings;
  private int lastTiming = Tags.NONE;

  Cues(String source) {
    this.source = source;
    isWebVtt = endOf(WEB_VTT, 0) != Tags.NONE;
    mayHaveTimings = isWebVtt || hasArrowToTime();
  }

  /**
   * The first line after this offset that may start with something unspoken, or else the value's
   * end.
   */
  int nextLine(int from) {
    return mayHaveTimings ? afterLine(from) : source.length();
  }

  boolean mayHaveTimings() {
    return mayHaveTimings;
  }

  /**
   * The end of the header, timing, cue's name, note, style or region that starts a line here; or
   * {@link Tags#NONE}.
   */
  int endOfUnspoken(int start) {
    if (!mayHaveTimings
        || (start > 0 && !isLineEnd(source.charAt(start - 1)))
        || !(isWebVtt || mayStartTiming(start))) {
      return Tags.NONE;
    }
    int end = endOfTiming(TIMING, start);
    if (isWebVtt && start == 0) {
      int header = endOf(WEB_VTT, 0);
      // In case the file has lost its line ends.
      return source.lastIndexOf("-->", afterLine(header) - 1) >= 0 ? header : endOfBlock(header);
    } else if (end != Tags.NONE || !isWebVtt || !startsBlock(start)) {
      return end;
    }
    end = endOfTiming(BARE_TIMING, afterLine(start));
    return end == Tags.NONE && endOf(ASIDE, start) != Tags.NONE ? endOfBlock(start) : end;
  }

  /** The end of a time stamp or a code of style within a cue, or {@link Tags#NONE}. */
  int endOfCode(int start) {
    return endOf(
        source.charAt(start) == '<' ? STAMP : lastTiming != Tags.NONE ? CODE : POSITION, start);
  }

  /** Where the last timing that was found starts, or {@link Tags#NONE}. */
  int lastTiming() {
    return lastTiming;
  }

  /** Null unless a timing starts here. */
  static Position.@Nullable Time timeAt(String source, int start) {
    Matcher timing = TIMING.matcher(source).region(Math.max(0, start), source.length());
    if (start < 0 || !timing.lookingAt()) {
      return null;
    }
    List<MatchResult> times = ONE_TIME.matcher(timing.group()).results().toList();
    return new Position.Time(seconds(times.get(0).group()), seconds(times.get(1).group()));
  }

  private static double seconds(String time) {
    // Some programs write no fraction, and others a colon before it.
    boolean isWhole = time.matches("\\d+:\\d\\d:\\d\\d");
    String[] parts = (isWhole ? time + ".0" : time).split("[.,:]", -1);
    long whole = 0;
    for (int k = 0; k < parts.length - 1; k++) {
      whole = 60 * whole + Long.parseLong(parts[k]);
    }
    return Double.parseDouble(whole + "." + parts[parts.length - 1]);
  }

  static boolean isLineEnd(int next) {
    return next == '\n' || next == '\r';
  }

  /** Whether an arrow leads to a time. An HTML comment ends in an arrow too. */
  private boolean hasArrowToTime() {
    for (int at = source.indexOf('>') < 0 ? -1 : source.indexOf("-->");
        at >= 0;
        at = source.indexOf("-->", at + 1)) {
      if (at + 3 < source.length() && mayStartTiming(at + 3)) {
        return true;
      }
    }
    return false;
  }

  private boolean mayStartTiming(int start) {
    int at = start;
    while (at < source.length() - 1 && (source.charAt(at) == ' ' || source.charAt(at) == '\t')) {
      at++;
    }
    return Character.isDigit(source.charAt(at)) || source.charAt(at) == 'ï';
  }

  /**
   * The end of a timing, with the cue's settings. Other text on its line stays, since a file may
   * have lost its line ends.
   */
  private int endOfTiming(Pattern timing, int start) {
    int at = endOf(timing, start);
    for (int next = at; next != Tags.NONE; next = endOf(SETTING, at)) {
      at = next;
    }
    lastTiming = at == Tags.NONE ? lastTiming : start;
    return at;
  }

  /**
   * The end of a block of lines. An empty line ends it. So does a timing, in case that line was
   * lost.
   */
  private int endOfBlock(int start) {
    int at = afterLine(start);
    while (at < source.length()
        && endOf(BLANK, at) == Tags.NONE
        && endOf(TIMING, at) == Tags.NONE) {
      at = afterLine(at);
    }
    return at;
  }

  /** Whether a line with text starts here, below an empty one. */
  private boolean startsBlock(int start) {
    int at = start - (source.startsWith("\r\n", start - 2) ? 2 : 1);
    while (at > 0 && (source.charAt(at - 1) == ' ' || source.charAt(at - 1) == '\t')) {
      at--;
    }
    return at > 0 && isLineEnd(source.charAt(at - 1)) && endOf(BLANK, start) == Tags.NONE;
  }

  private int afterLine(int start) {
    int at = start;
    while (at < source.length() && !isLineEnd(source.charAt(at))) {
      at++;
    }
    return Math.min(source.length(), at + (source.startsWith("\r\n", at) ? 2 : 1));
  }

  private int endOf(Pattern pattern, int start) {
    Matcher found = pattern.matcher(source).region(start, source.length());
    return found.lookingAt() ? found.end() : Tags.NONE;
  }
}
