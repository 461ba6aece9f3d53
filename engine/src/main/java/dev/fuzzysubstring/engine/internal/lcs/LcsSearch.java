package dev.fuzzysubstring.engine.internal.lcs;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.seaweed.Planner.Plan;
import dev.fuzzysubstring.engine.internal.seaweed.Seaweeds;
import dev.fuzzysubstring.engine.kernel.CountBound;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.MatchMasks;
import dev.fuzzysubstring.engine.kernel.ZeroOneScan;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The pipeline under the LCS metric: count bound, 0/1 scan, plan, comb, best span. Every span found
 * raises the threshold for the rest of the text.
 */
final class LcsSearch extends SpanSearch {

  /** A third probe rarely raises the threshold enough to pay for its scan. */
  private static final int MAX_PROBES = 2;

  /** Combing this many columns takes about as long as the shortest scan. */
  private static final int COLUMNS_WORTH_A_SCAN = 24;

  private final LcsMetric metric;
  private final Alphabet alphabet;
  private final Criteria criteria;
  private final Budget budget;
  private final int m;
  private final MatchMasks masks;
  private final CountBound countBound;
  private final ZeroOneScan scan;
  private final MatchMasks backwardMasks;
  private final ZeroOneScan backwardScan;
  private final Symbols reversedRegion;
  private final Seaweeds seaweeds;
  private final BestSpan bestSpan;
  private final BestSoFar soFar;

  /**
   * What the best span of a text tends to reach by chance, learnt as texts go by. A scan at a lower
   * threshold points nowhere. Starts at the level of English.
   */
  private double noiseLevel = 0.45;

  private Edges edges = Edges.ANY;
  private int[] columns = {};
  private @Nullable Plan bestPlan;

  LcsSearch(LcsMetric metric, Kernel kernel, Budget budget) {
    this.metric = metric;
    this.alphabet = metric.alphabet();
    this.criteria = metric.criteria();
    this.budget = budget;
    m = alphabet.query().length;
    masks = new MatchMasks(alphabet, kernel, budget);
    countBound = new CountBound(alphabet, masks);
    scan = new ZeroOneScan(alphabet.query(), masks, kernel, budget);
    backwardMasks = new MatchMasks(alphabet, kernel, budget);
    backwardScan = new ZeroOneScan(alphabet.reversedQuery(), backwardMasks, kernel, budget);
    reversedRegion = new Symbols(budget);
    seaweeds = new Seaweeds(kernel, budget);
    bestSpan = new BestSpan(budget);
    soFar = new BestSoFar(m, criteria);
  }

  @Override
  public @Nullable Found best(
      Symbols text, int from, int to, Edges edges, @Nullable Found rival, @Nullable Found ceiling) {
    this.edges = edges;
    masks.forget();
    soFar.setMinimum(minimum);
    soFar.reset(rival, edges == Edges.ANY ? 1 : Math.max(1, to - from));
    // Blocks overlap by the longest possible span, and are long enough for that to cost little.
    int done = from;
    while (done < to
        && soFar.canBeBeatenWith(Math.min(m, to - from))
        && (ceiling == null || !soFar.isAsGoodAs(ceiling))) {
      int overlap = Math.min(done - from, soFar.reach(m));
      int start = done - overlap;
      done = (int) Math.min(to, start + Math.max(Kernel.TILE_COLUMNS, 4L * Math.max(m, overlap)));
      searchBlock(text, start, done);
    }
    return soFar.found(bestPlan);
  }

  private void searchBlock(Symbols text, int from, int to) {
    int maxCommon = countBound.of(text, from, to);
    if (!soFar.canBeBeatenWith(maxCommon)) {
      return;
    }
    steps.add(Step.SCANNED);
    // With free gaps the scan's score never falls, so its peak marks nothing worth a probe.
    int probes = criteria.gapPenalty() == 0 ? 0 : MAX_PROBES;
    if (probes > 0 && soFar.threshold() < noiseLevel && to - from > 2 * m) {
      scan.run(text, from, to, metric.density(noiseLevel));
      probe(text, from, to, scan.bestEnd(0));
      noiseLevel += (soFar.threshold() - noiseLevel) / 8;
    }
    while (true) {
      scan.run(text, from, to, metric.density(soFar.threshold()));
      long target = metric.goal(soFar.threshold());
      int bestEnd = scan.bestEnd(target);
      if (bestEnd < 0) {
        return;
      }
      if (probes-- == 0
          || !leavesMuchToComb(target, from, maxCommon)
          || !probe(text, from, to, bestEnd)) {
        combSurvivors(text, from, target, maxCommon);
        return;
      }
    }
  }

  /**
   * Raises the threshold to the best span with this end, and says whether that was any higher. At
   * density 0, a backward scan gives the LCS of all such spans.
   */
  private boolean probe(Symbols text, int from, int to, int likelyEnd) {
    int end = likelyEnd;
    while (!edges.canEnd(end)) {
      if (end++ == to) {
        return false;
      }
    }
    double before = soFar.threshold();
    int earliest = end - Math.min(end - from, Math.min(2 * m, soFar.maxSpan()));
    scanBackward(text, earliest, end, 0);
    for (int common = 1, start = end, length;
        (length = backwardScan.nextEnd((long) common * ZeroOneScan.SCALE)) >= 0;
        common++) {
      // Going back to where a span can start loses no common symbol.
      start = Math.min(start, end - length);
      while (start >= earliest && !edges.canStart(start)) {
        start--;
      }
      if (start >= earliest) {
        soFar.raiseThreshold(end - start, common);
      }
    }
    return soFar.threshold() > before;
  }

  private void scanBackward(Symbols text, int from, int to, int density) {
    reversedRegion.setReversed(text, from, to);
    backwardMasks.forget();
    backwardScan.run(reversedRegion, 0, to - from, density);
  }

  private boolean leavesMuchToComb(long target, int from, int maxCommon) {
    int reach = soFar.reach(maxCommon);
    long limit = 4L * m;
    long covered = 0;
    for (int last = from, end; covered <= limit && (end = nextEnd(target)) >= 0; last = end) {
      covered += Math.min(reach, end - last);
    }
    scan.rewind();
    return covered > limit;
  }

  /** Combs the stretch before each possible end, joining those that overlap. */
  private void combSurvivors(Symbols text, int from, long target, int maxCommon) {
    int next = nextEnd(target);
    while (next >= 0) {
      int reach = soFar.reach(maxCommon);
      int start = Math.max(from, next - reach);
      int end;
      do {
        end = next;
        next = nextEnd(target);
      } while (next >= 0 && next - end <= reach);
      start = firstPossibleStart(text, start, end);
      if (start < end) {
        comb(text, start, end);
      }
    }
  }

  private int nextEnd(long target) {
    int end = scan.nextEnd(target);
    while (end >= 0 && !edges.canEnd(end)) {
      end = scan.nextEnd(target);
    }
    return end;
  }

  /** The longest possible span is far longer than a likely one. Scanning backwards trims that. */
  private int firstPossibleStart(Symbols text, int from, int to) {
    if (criteria.gapPenalty() == 0 || to - from < m + COLUMNS_WORTH_A_SCAN) {
      return from;
    }
    scanBackward(text, from, to, metric.density(soFar.threshold()));
    long target = metric.goal(soFar.threshold());
    int longest = 0;
    for (int end; (end = backwardScan.nextEnd(target)) >= 0; ) {
      longest = end;
    }
    return to - longest;
  }

  private void comb(Symbols text, int from, int to) {
    int n = to - from;
    columns = budget.ints(columns, n);
    for (int j = 0; j < n; j++) {
      columns[j] = alphabet.code(text.get(from + j));
    }
    Grid grid = new Grid(alphabet.query(), m, columns, n, alphabet.size());
    Plan plan = seaweeds.plan(grid, criteria.algorithm());
    steps.add(Step.RESOLVED);
    steps.add(Step.of(plan.algorithm()));
    if (bestSpan.offerTo(soFar, seaweeds.comb(grid, plan.algorithm()), m, n, from, edges)) {
      bestPlan = plan;
    }
  }

  @Override
  public int compare(Found first, Found second) {
    return soFar.compare(first.length(), first.score(), second.length(), second.score());
  }
}
