package dev.fuzzysubstring.rescorer.text.markup;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a span is on its pages, or in its recording.
 *
 * @param time null outside subtitles
 */
public record Position(List<Box> boxes, @Nullable Time time) {
  /** A part of one line, in the file's own unit. */
  public record Box(double x, double y, double width, double height, Page page) {}

  /** Which page of the value, from 0, and whatever the file says of it. */
  public record Page(
      int number, @Nullable String id, @Nullable Double width, @Nullable Double height) {}

  /** In seconds. */
  public record Time(double start, double end) {
    /** Up to the end of a later cue. A file's cues may be out of order. */
    Time through(Time later) {
      return later.end < start ? new Time(later.start, end) : new Time(start, later.end);
    }
  }
}
