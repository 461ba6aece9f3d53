package dev.fuzzysubstring.rescorer.text.markup;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The upright rectangle round an element of ALTO, hOCR or PAGE XML. */
record Area(double left, double top, double right, double bottom) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern BOX = Pattern.compile("(?<![^;\\s])bbox((?:\\s++[^\\s;]++){4})");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern POLYGON = Pattern.compile("(?<![^;\\s])poly\\s([^;]*+)");

  /** An element's outline is among its first children, which have these names. */
  private static final Set<String> OUTLINES =
      Set.of("", "AlternativeImage", "Coords", "Point", "Shape", "Polygon");

  /** No page is so large, so a larger number is a mistake. */
  private static final double LARGEST = 1e9;

  /** Null if the element that starts at this byte has no place. */
  static @Nullable Area of(int start, Tags tags) {
    Tag element = start < 0 ? null : tags.at(start);
    if (element == null) {
      return null;
    }
    double x = number(element, "HPOS");
    double y = number(element, "VPOS");
    Area area =
        both(point(x, y), point(x + number(element, "WIDTH"), y + number(element, "HEIGHT")));
    String title =
        QUOTED.matcher(Objects.requireNonNullElse(element.attribute("title"), "")).replaceAll("");
    for (Pattern property : List.of(BOX, POLYGON)) {
      Matcher found = property.matcher(title);
      area = area == null && found.find() ? around(found.group(1)) : area;
    }
    area = area == null && element.kind() == Tag.Kind.OPENING ? outline(element, tags) : area;
    // Some programs write zeros for what they do not know.
    return area == null || (area.left == area.right && area.top == area.bottom) ? null : area;
  }

  /** Round whichever of the two there are. */
  static @Nullable Area union(@Nullable Area one, @Nullable Area other) {
    return one == null || other == null
        ? (one == null ? other : one)
        : new Area(
            Math.min(one.left, other.left),
            Math.min(one.top, other.top),
            Math.max(one.right, other.right),
            Math.max(one.bottom, other.bottom));
  }

  /** An attribute as a number, or NaN. */
  static double number(Tag tag, String attribute) {
    String text = Objects.requireNonNullElse(tag.attribute(attribute), "").strip();
    double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Math.abs(number) <= LARGEST ? number : Double.NaN;
  }

  private static @Nullable Area outline(Tag element, Tags tags) {
    Area area = null;
    for (Tag next = element;
        (next = tags.following(next.end())) != null && OUTLINES.contains(next.name()); ) {
      String points = next.attribute(next.name().equals("Polygon") ? "POINTS" : "points");
      area =
          union(
              area, points == null ? point(number(next, "x"), number(next, "y")) : around(points));
    }
    return area;
  }

  /** Round some points, given as x and y in turns. Null if any is unsound. */
  private static @Nullable Area around(String points) {
    Area area = null;
    for (Matcher numbers = NUMBER.matcher(points); numbers.find(); ) {
      double x = Double.parseDouble(numbers.group());
      Area next = numbers.find() ? point(x, Double.parseDouble(numbers.group())) : null;
      if (next == null) {
        return null;
      }
      area = union(area, next);
    }
    return area;
  }

  private static @Nullable Area both(@Nullable Area one, @Nullable Area other) {
    return one == null || other == null ? null : union(one, other);
  }

  private static @Nullable Area point(double x, double y) {
    return Math.abs(x) <= LARGEST && Math.abs(y) <= LARGEST ? new Area(x, y, x, y) : null;
  }
}
