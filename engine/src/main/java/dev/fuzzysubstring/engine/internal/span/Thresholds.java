package dev.fuzzysubstring.engine.internal.span;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.prune.ZeroOneScan;

/**
 * What criteria come to for a query of m symbols.
 *
 * <p>A span reaches similarity t when {@code L - t g n >= t (1 - g) m}. The scans take both sides
 * in units of 1 / {@link ZeroOneScan#SCALE}, rounded to let more pass.
 */
public final class Thresholds {
  private static final long MILLION = 1_000_000;

  private Thresholds() {}

  public static int density(double similarity, Criteria criteria) {
    return (int) (ZeroOneScan.SCALE * similarity * criteria.gapPenalty() * (1 - 1e-12));
  }

  public static long target(double similarity, int m, Criteria criteria) {
    return (long)
        Math.ceil(ZeroOneScan.SCALE * similarity * (1 - criteria.gapPenalty()) * m - 1e-3);
  }

  /** Under Levenshtein, the most edits that a match may have. */
  static int maxEdits(int m, Criteria criteria) {
    long bySimilarity = m * (MILLION - Math.round(criteria.minSimilarity() * MILLION)) / MILLION;
    return (int) Math.min(bySimilarity, Math.min(m - 1, criteria.maxEdits()));
  }

  /** Under Levenshtein, m less the most edits of a match that also reaches this similarity. */
  public static int leastScore(int m, Criteria criteria, double similarity) {
    return Math.max(m - maxEdits(m, criteria), (int) Math.ceil(Math.min(similarity, 1) * m - 1e-6));
  }

  /** No match is longer than this. */
  public static int longestSpan(int m, Criteria criteria) {
    return criteria.isLevenshtein() ? m + maxEdits(m, criteria) : new Leader(m, criteria).reach(m);
  }
}
