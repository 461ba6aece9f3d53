package dev.fuzzysubstring.engine.internal.global;

import dev.fuzzysubstring.engine.kernel.Grid;

/**
 * LCS in O(kp): dominant matches, sought only near the main diagonal (the paper's corollary on 1-0
 * boundaries).
 *
 * <p>Neither k nor p is known, so a guess g doubles. A pass in a band of width g succeeds once g
 * reaches k, and a pass that gives up after g contours once g reaches p. Both take O(ng), and
 * n·min(k, p) is at most 2kp.
 */
public final class BandedLcs {
  private BandedLcs() {}

  public static int length(Grid grid) {
    DominantMatchLcs lcs = new DominantMatchLcs(grid);
    int shorter = Math.min(grid.m(), grid.n());
    for (int guess = 1; ; guess *= 2) {
      // An alignment that skips at most `guess` symbols of the shorter side stays in this band.
      int inBand =
          lcs.countContours(guess + grid.m() - shorter, guess + grid.n() - shorter, shorter);
      if (shorter - inBand <= guess) {
        return inBand;
      }
      int anywhere = lcs.countContours(grid.m(), grid.n(), guess);
      if (anywhere <= guess) {
        return anywhere;
      }
    }
  }
}
