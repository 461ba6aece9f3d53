package dev.fuzzysubstring.benchmarks.speed;

import dev.fuzzysubstring.benchmarks.Svg;
import dev.fuzzysubstring.benchmarks.Table;
import java.util.List;

/** The speed table as bars. */
final class SpeedPlot {
  private static final int LABELS = 440;
  private static final int BARS = 420;
  private static final int ROW = 24;
  private static final int TOP = 36;

  private SpeedPlot() {}

  static String svg(List<Ratio> rows) {
    double scale = BARS / rows.stream().mapToDouble(Ratio::speedUp).max().orElse(1);
    Svg svg = new Svg(LABELS + BARS + 60, TOP + ROW * rows.size() + 10);
    svg.text(LABELS, 20, "start", "Times the peer's speed. The grey line is parity.");
    for (int k = 0; k < rows.size(); k++) {
      Ratio row = rows.get(k);
      int y = TOP + ROW * k;
      svg.text(LABELS - 8, y + 13, "end", row.measure());
      svg.box(LABELS, y, scale * row.speedUp(), ROW - 7, row.speedUp() < 1 ? "#d9662b" : "#5b9bc8");

      svg.text(
          LABELS + scale * Math.max(row.speedUp(), 1) + 6,
          y + 13,
          "start",
          Table.format(row.speedUp()));
    }
    svg.box(LABELS + scale, TOP - 4, 0.7, ROW * rows.size(), "#666");
    return svg.toString();
  }
}
