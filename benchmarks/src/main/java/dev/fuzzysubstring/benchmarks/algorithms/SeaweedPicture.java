package dev.fuzzysubstring.benchmarks.algorithms;

import dev.fuzzysubstring.benchmarks.Svg;
import dev.fuzzysubstring.engine.internal.seaweed.TranspositionNetwork;
import dev.fuzzysubstring.engine.kernel.Grid;
import java.util.stream.Stream;

/**
 * Draws the seaweeds of two strings, asking the reference network for the way through each cell.
 */
public final class SeaweedPicture {
  private static final int CELL = 40;
  private static final int MARGIN = 36;

  private SeaweedPicture() {}

  public static String svg(String query, String text) {
    Grid grid = Grid.of(query.chars().toArray(), text.chars().toArray());
    int m = grid.m();
    int n = grid.n();
    Svg svg = new Svg(n * CELL + 2 * MARGIN, m * CELL + 2 * MARGIN);
    StringBuilder[] paths =
        Stream.generate(StringBuilder::new).limit(m + n).toArray(StringBuilder[]::new);
    for (int i = 0; i < m; i++) {
      svg.text(MARGIN - 14, MARGIN + CELL * (i + 0.5) + 5, "middle", query.substring(i, i + 1));
      paths[m - 1 - i].append("M").append(point(0, 2 * i + 1));
    }
    for (int j = 0; j < n; j++) {
      svg.text(MARGIN + CELL * (j + 0.5), MARGIN - 10, "middle", text.substring(j, j + 1));
      paths[m + j].append("M").append(point(2 * j + 1, 0));
    }
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        svg.box(
            MARGIN + CELL * j + 0.5,
            MARGIN + CELL * i + 0.5,
            CELL - 1,
            CELL - 1,
            grid.rows()[i] == grid.columns()[j] ? "#ffe39a" : "#f3f3f3");
        // The network that ends with this cell has its two outputs at its corner.
        int[] origins =
            TranspositionNetwork.seaweeds(
                new Grid(grid.rows(), i + 1, grid.columns(), j + 1, grid.codes()));
        String centre = "Q" + point(2 * j + 1, 2 * i + 1) + " ";
        paths[origins[j] + m - 1 - i].append(centre).append(point(2 * j + 1, 2 * i + 2));
        paths[origins[j + 1] + m - 1 - i].append(centre).append(point(2 * j + 2, 2 * i + 1));
      }
    }
    int[] origins = TranspositionNetwork.seaweeds(grid);
    for (int end = 0; end < m + n; end++) {
      boolean topToBottom = origins[end] >= m && end < n;
      svg.path(
          paths[origins[end]].toString(),
          topToBottom ? "#c8372d" : "#3f7fae",
          topToBottom ? 2.5 : 1.5);
    }
    return svg.toString();
  }

  /** In half cells. */
  private static String point(int x, int y) {
    return (MARGIN + x * CELL / 2) + "," + (MARGIN + y * CELL / 2);
  }
}
