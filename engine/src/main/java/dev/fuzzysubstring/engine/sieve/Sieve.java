package dev.fuzzysubstring.engine.sieve;

import static dev.fuzzysubstring.engine.sieve.Lanes.COUNT;

import dev.fuzzysubstring.engine.costs.PricedQuery;
import dev.fuzzysubstring.engine.kernel.Walk;
import dev.fuzzysubstring.engine.kernel.ZeroOneScan;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.Objects;

/**
 * Finds where a match may end in up to {@link #CAPACITY} symbols, for one thread and any query.
 *
 * <p>It raises an alarm wherever a match ends, and at some other places. So the symbols may come
 * from many texts in a row: a span across two is only a false alarm. Each lane scans a strip of
 * them, and the strips overlap by the longest span.
 */
public final class Sieve {
  public static final int CAPACITY = 1 << 17;

  /** This far above the level, the rest of a word is taken as alarms unseen. */
  private static final int SURELY_ABOVE = 1;

  private static final byte[] NO_SYMBOL = new byte[Codes.PADDING];

  private final Planes planes =
      new Planes(CAPACITY + (CostStrips.STRIPS + 2 * Tile.WIDTH) * Long.SIZE);
  private final ClassColumns classColumns = new ClassColumns();
  private final CostStrips costStrips = new CostStrips();
  private final long[] stripAlarms = new long[CostStrips.STRIPS];
  private long[] carries = {};
  private final Tile tile = new Tile();
  private final Walk walk = new Walk();
  private final long[] wordUps = new long[1];
  private final long[] wordDowns = new long[1];
  private final Peaks peaks = new Peaks();
  private final long[] tops = new long[Tile.WIDTH];
  private final long[] alarms = new long[planes.words().length / Codes.BITS];

  public int columns() {
    return planes.columns();
  }

  public void clear() {
    planes.clear();
  }

  /** Makes room, and keeps as much as a match that ends in what follows can reach. */
  public void keepEnd(SieveTarget target) {
    planes.keepLast(target.metric.longestSpan(0));
  }

  /** What is added next does not join what is here. That may take a column. */
  public void startText(SieveTarget target) {
    planes.startText();
    if (target.isWeighted()) {
      planes.add(NO_SYMBOL, 1);
    }
  }

  /** Takes padded {@link Codes}, for which there must be room. */
  public void add(byte[] codes, int length) {
    planes.add(codes, length);
  }

  /**
   * Raises the alarms for matches that also reach this similarity, and says whether there are any.
   */
  public boolean scan(SieveTarget target, double minimum, Budget budget) {
    int words = (columns() + Long.SIZE - 1) / Long.SIZE;
    int overlap = (target.metric.longestSpan(0) + Long.SIZE - 1) / Long.SIZE;
    int strips = target.isWeighted() ? CostStrips.STRIPS : COUNT;
    int stride = Math.max(0, words - overlap + strips - 1) / strips;
    int stripWords = Math.min(words, stride + overlap);
    Arrays.fill(alarms, 0, words, 0);
    return target.costs == null
        ? scanNetwork(target, minimum, stride, stripWords, budget)
        : scanCosts(target.costs, target.insideWords(), minimum, stride, stripWords, budget);
  }

  private boolean scanCosts(
      PricedQuery query,
      byte[] insideWords,
      double minimum,
      int stride,
      int stripWords,
      Budget budget) {
    long any = 0;
    int limit = query.limit(minimum);
    costStrips.start();
    for (int word = 0; word < stripWords; word++) {
      classColumns.load(planes.words(), word, stride, costStrips.classes, CostStrips.START);
      Arrays.fill(stripAlarms, 0);
      costStrips.scan(query.bounds(), insideWords, limit, stripAlarms);
      for (int strip = 0; strip < stripAlarms.length; strip++) {
        alarms[word + strip * stride] |= stripAlarms[strip];
        any |= stripAlarms[strip];
      }
      budget.spend(3000);
    }
    return any != 0;
  }

  private boolean scanNetwork(
      SieveTarget target, double minimum, int stride, int stripWords, Budget budget) {
    boolean any = false;
    int m = target.rows.length;
    Metric.Bound bound = Objects.requireNonNull(target.metric.sieveBound(minimum));
    int density = bound.density();
    long goal = bound.goal();
    int classes = Math.min(Codes.CLASSES, target.alphabet.size());
    carries = carries.length < m * COUNT ? new long[m * COUNT] : carries;
    Arrays.fill(carries, 0, m * COUNT, 0);
    peaks.start((int) (goal / ZeroOneScan.SCALE));
    for (int first = 0; first < stripWords; first += Tile.WIDTH) {
      tile.load(planes.words(), first, stride, classes);

      for (int word = 0; word < Tile.WIDTH; word++) {
        tops[word] = ZeroOneScan.topWord(density, first + word);
      }
      tile.lcsRows(target.rows, tops, carries);
      for (long hopeful = peaks.hopeful(tile); hopeful != 0; hopeful &= hopeful - 1) {
        int index = Long.numberOfTrailingZeros(hopeful);
        int word = first + index / COUNT;
        long found = alarms(index, word * Long.SIZE, density, (int) (goal % ZeroOneScan.SCALE));
        alarms[word + index % COUNT * stride] |= found;
        any |= found != 0;
      }
      budget.spend(4L * m + 200);
    }
    return any;
  }

  /** The first of the columns {@code [from, to)} with which a match may end, or else {@code to}. */
  public int firstAlarm(int from, int to) {
    for (int word = from >>> 6; word << 6 < to; word++) {
      long bits = alarms[word] & (-1L << Math.max(0, from - (word << 6)));
      if (bits != 0) {
        return Math.min(to, (word << 6) + Long.numberOfTrailingZeros(bits));
      }
    }
    return to;
  }

  /** The column after the last alarm before this one. There must be such an alarm. */
  public int endOfAlarms(int to) {
    int word = (to - 1) >>> 6;
    long bits = alarms[word] & (-1L >>> -to);
    while (bits == 0) {
      bits = alarms[--word];
    }
    return ((word + 1) << 6) - Long.numberOfLeadingZeros(bits);
  }

  /**
   * The columns of a word that pass the test of {@link ZeroOneScan#nextEnd}.
   *
   * @param column where the word starts in its strip
   * @param fraction by how much the goal exceeds the level
   */
  private long alarms(int index, int column, int density, int fraction) {
    int climb = peaks.climb(index);
    wordUps[0] = tile.ups[index];
    wordDowns[0] = tile.downs[index];
    walk.start(wordUps, wordDowns, Long.SIZE, 0);
    long bits = 0;
    while (walk.advanceTo(climb)) {
      if (walk.height() > climb + SURELY_ABOVE) {
        return bits | (-1L << (walk.position() - 1));
      }
      bits |=
          ZeroOneScan.mayReach(walk.height() - climb, column + walk.position(), density, fraction)
              ? 1L << (walk.position() - 1)
              : 0;
    }
    return bits;
  }
}
