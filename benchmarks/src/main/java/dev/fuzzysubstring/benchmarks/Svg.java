package dev.fuzzysubstring.benchmarks;

import java.util.Locale;

/** Just enough SVG for the pictures in the docs. Text is ours, and needs no escaping. */
public final class Svg {
  private final StringBuilder document = new StringBuilder();

  public Svg(int width, int height) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
            + " font-size='13'>",
        width, height);
    box(0, 0, width, height, "white");
  }

  public void box(double x, double y, double width, double height, String colour) {
    add(
        "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='%s'/>",
        x, y, width, height, colour);
  }

  /** The anchor is start, middle or end. */
  public void text(double x, double y, String anchor, String text) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, text);
  }

  public void path(String steps, String colour, double width) {
    add("<path d='%s' fill='none' stroke='%s' stroke-width='%.1f'/>", steps, colour, width);
  }

  @Override
  public String toString() {
    return document + "</svg>\n";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private void add(String format, Object... values) {
    document.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
