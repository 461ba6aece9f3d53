package dev.fuzzysubstring.engine.internal.lcs;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.seaweed.Planner;
import dev.fuzzysubstring.engine.measure.Found;
import org.jspecify.annotations.Nullable;

/**
 * The best span so far under the LCS metric, and the threshold that the next one must reach.
 *
 * <p>All is in integers. With the gap penalty in thousandths, a span's similarity is 1000 L /
 * {@link #size}(n). It reaches the threshold when {@code L / size(n) >= numerator / denominator},
 * that is, when {@code matchGain * L - columnCost * n >= target}.
 */
final class BestSoFar {
  private static final int THOUSAND = 1000;
  private static final long MILLION = 1_000_000;

  /** The start of a rival from an earlier text, which wins every tie. */
  private static final int ELSEWHERE = -1;

  private final int m;
  private final int gap;
  private final int maxSpan;
  private final long required;
  private long minimum;
  private long numerator;
  private long denominator;
  private int start;
  private int length;
  private int common;

  BestSoFar(int m, Criteria criteria) {
    this.m = m;
    this.gap = (int) Math.round(criteria.gapPenalty() * THOUSAND);
    this.maxSpan = criteria.maxSpan();
    this.required = Math.round(criteria.minSimilarity() * MILLION);
    this.minimum = required;
    reset(null, Integer.MAX_VALUE);
  }

  void setMinimum(double similarity) {
    minimum = Math.max(required, (long) (Math.min(similarity, 1) * MILLION));
  }

  /** Takes a length within which some span matches, if any does. So the threshold is never 0. */
  void reset(@Nullable Found rival, int enoughForAMatch) {
    common = 0;
    start = ELSEWHERE;

    numerator = 1;
    denominator = size(enoughForAMatch);
    raiseTo(minimum, MILLION * THOUSAND);
    if (rival != null) {
      offer(ELSEWHERE, rival.length(), rival.score());
    }
  }

  /** Takes a span if it beats the best so far, and says so. */
  boolean offer(int start, int length, int common) {
    if (!reachesThreshold(length, common)) {
      return false;
    }
    int order = compareWithBest(length, common);
    if (order < 0 || (order == 0 && start >= this.start)) {
      return false;
    }
    this.start = start;
    this.length = length;
    this.common = common;
    raiseThreshold(length, common);
    return true;
  }

  /** Takes note of a span that exists, and that must still be offered in its turn. */
  void raiseThreshold(int length, int common) {
    raiseTo(common, size(length));
  }

  /** Whether a later span, with at most this many common symbols, could take the lead. */
  boolean canBeBeatenWith(int maxCommon) {
    int best = Math.min(maxCommon, maxSpan);
    return reachesThreshold(best, best) && compareWithBest(best, best) > 0;
  }

  boolean isAsGoodAs(Found span) {
    return compareWithBest(span.length(), span.score()) <= 0;
  }

  /** The longest span that can lead with at most this many common symbols. */
  int reach(int maxCommon) {
    if (gap == 0) {
      return common >= maxCommon ? length : maxSpan;
    }
    return (int)
        Math.max(0, Math.min(maxSpan, (matchGain() * maxCommon - target()) / columnCost()));
  }

  /** Similarity first, then the larger LCS, then the shorter span. */
  int compare(int length, int common, int otherLength, int otherCommon) {
    int order = Long.compare(common * size(otherLength), otherCommon * size(length));
    if (order == 0) {
      order = Integer.compare(common, otherCommon);
    }
    return order != 0 ? order : Integer.compare(otherLength, length);
  }

  long matchGain() {
    return denominator;
  }

  long columnCost() {
    return numerator * gap;
  }

  long target() {
    return numerator * (THOUSAND - gap) * m;
  }

  int maxSpan() {
    return maxSpan;
  }

  double threshold() {
    return (double) THOUSAND * numerator / denominator;
  }

  @Nullable Found found(Planner.@Nullable Plan plan) {
    if (start == ELSEWHERE) {
      return null;
    }
    return new Found(
        start, start + length, common, (float) ((double) THOUSAND * common / size(length)), plan);
  }

  private long size(int n) {
    return (long) (THOUSAND - gap) * m + (long) gap * n;
  }

  private boolean reachesThreshold(int length, int common) {
    return common * denominator >= numerator * size(length);
  }

  private int compareWithBest(int length, int common) {
    return this.common == 0 ? 1 : compare(length, common, this.length, this.common);
  }

  private void raiseTo(long numerator, long denominator) {
    if (numerator * this.denominator > this.numerator * denominator) {
      this.numerator = numerator;
      this.denominator = denominator;
    }
  }
}
