package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.rescorer.text.markup.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A span, with what a viewer needs to show it.
 *
 * @param plainText the span as a person reads it
 * @param boxes in ALTO, hOCR and PAGE XML, one for each line that the span touches
 * @param startSeconds in subtitles, the start of the first cue that the span touches
 * @param endSeconds the end of the last
 */
public record Location(
    Match match,
    String plainText,
    List<Box> boxes,
    @Nullable Double startSeconds,
    @Nullable Double endSeconds) {

  /**
   * A part of a line, in the file's own unit. What the file does not say of its page is null.
   *
   * @param page which page of the value, from 0
   */
  public record Box(
      double x,
      double y,
      double width,
      double height,
      int page,
      @Nullable String pageId,
      @Nullable Double pageWidth,
      @Nullable Double pageHeight) {}

  static Location of(Match match, String plainText, Position position) {
    Position.Time time = position.time();
    return new Location(
        match,
        plainText,
        position.boxes().stream().map(Location::box).toList(),
        time == null ? null : time.start(),
        time == null ? null : time.end());
  }

  private static Box box(Position.Box box) {
    Position.Page page = box.page();
    return new Box(
        box.x(),
        box.y(),
        box.width(),
        box.height(),
        page.number(),
        page.id(),
        page.width(),
        page.height());
  }
}
