package dev.fuzzysubstring.engine.internal.lcs;

import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.work.Budget;

/**
 * Reads the best span off a region's seaweeds, by Dinkelbach's iteration: maximise the margin
 * {@code matchGain * L - columnCost * n}, raise the threshold to the span found, and repeat.
 *
 * <p>One sweep over the ends takes near-linear time. Each new column adds a common symbol for every
 * start, except those at or before the start of the seaweed that ends there. So an earlier start
 * never gains on a later one, and can go once it falls behind. The live starts then have descending
 * margins, the best is the first, and only the differences between neighbours need storing.
 */
final class BestSpan {
  private final Budget budget;

  /** For a live start, its margin less that of the next live one, if there is one. */
  private long[] leads = {};

  /**
   * A disjoint-set forest: a live start points to itself, a dead one towards the live one before.
   */
  private int[] earlier = {};

  BestSpan(Budget budget) {
    this.budget = budget;
  }

  /** Offers the best so far the region's best span, and says whether it took one. */
  boolean offerTo(BestSoFar soFar, int[] origins, int m, int n, int regionStart, Edges edges) {
    leads = budget.longs(leads, n + 1);
    earlier = budget.ints(earlier, n + 1);
    boolean taken = false;
    while (true) {
      long gain = soFar.matchGain();
      long target = soFar.target();
      taken |= sweep(soFar, origins, m, n, regionStart, edges);
      if (gain == soFar.matchGain() && target == soFar.target()) {
        return taken;
      }
    }
  }

  private boolean sweep(
      BestSoFar soFar, int[] origins, int m, int n, int regionStart, Edges edges) {
    long gain = soFar.matchGain();
    long cost = soFar.columnCost();
    long target = soFar.target();
    // Of two starts with equal margins the earlier has the larger L, unless gaps are free:
    // then L is equal too, and the later start wins by being shorter.
    long leastLead = cost == 0 ? 1 : 0;
    boolean taken = false;
    // The live starts run from first to last, and there are none if first is the greater.
    int first = 0;
    int last = -1;
    long margin = 0;
    for (int end = 1; end <= n; end++) {
      int start = end - 1;
      if (!edges.canStart(regionStart + start)) {
        earlier[start] = start - 1;
      } else {
        earlier[start] = start;
        leads[start] = 0;
        if (first > last) {
          first = start;
          margin = 0;
        } else {
          dropIfBehind(last, first, leastLead);
        }
        last = start;
      }
      if (first <= last) {
        leads[last] += gain - cost;
        margin += gain - cost;
        int loser = liveAtOrBefore(origins[end - 1] - m, first);
        if (loser >= first) {
          margin -= gain;
          leads[loser] -= gain;
          if (loser < last) {
            dropIfBehind(loser, first, leastLead);
          }
        }
      }
      while (first <= last
          && (end - first > soFar.maxSpan() || (first < last && leads[first] < leastLead))) {
        margin -= leads[first];
        do {
          first++;
        } while (first <= last && earlier[first] != first);
      }
      if (first <= last && margin >= target && edges.canEnd(regionStart + end)) {
        int length = end - first;
        taken |= soFar.offer(regionStart + first, length, (int) ((margin + cost * length) / gain));
      }
      if ((end & 0xFFFF) == 0) {
        budget.spend(10 << 16);
      }
    }
    budget.spend(10L * (n & 0xFFFF));
    return taken;
  }

  /** Drops a start that no longer leads the next, and then those before it, up to the first. */
  private void dropIfBehind(int start, int first, long leastLead) {
    while (start > first && leads[start] < leastLead) {
      earlier[start] = start - 1;
      int previous = liveAtOrBefore(start - 1, first);
      leads[previous] += leads[start];
      start = previous;
    }
  }

  /** Returns a number below {@code first} if there is none. */
  private int liveAtOrBefore(int start, int first) {
    while (start > first && earlier[start] != start) {
      start = earlier[start] = earlier[earlier[start]];
    }
    return start;
  }
}
