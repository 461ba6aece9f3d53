package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The recurrence in lanes of 32 bits. A vector that is carried round a loop is only ever an
 * argument.
 */
final class IntRecurrence extends BandedRecurrence {
  private static final VectorSpecies<Integer> LANES =
      IntVector.SPECIES_PREFERRED.vectorBitSize() > 512
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  private static final int WIDTH = LANES.length();
  private static final VectorShuffle<Integer> FROM_LANE_BEFORE =
      VectorShuffle.fromOp(LANES, lane -> Math.max(0, lane - 1));
  private static final VectorMask<Integer> FIRST_LANE = VectorMask.fromLong(LANES, 1);

  private int[] rows = {};
  private int[] columns = {};
  private int[] cells = {};

  /** The last row of the band before, one column earlier. */
  private final int[] corners = new int[WIDTH];

  private final int[] peaks = new int[WIDTH];
  private final int[] peakRows = new int[WIDTH];
  private int gain;
  private int rowCost;
  private int columnCost;

  IntRecurrence(Budget budget) {
    super(WIDTH, Integer.MAX_VALUE, budget);
  }

  @Override
  void load(Rectangle area, int gain, int rowCost, int columnCost) {
    this.gain = gain;
    this.rowCost = rowCost;
    this.columnCost = columnCost;
    rows = budget.ints(rows, height * WIDTH);
    for (int k = 0; k < height * WIDTH; k++) {
      rows[k] = rowAt(area, k / WIDTH, k % WIDTH);
    }
    int n = area.n();
    columns = budget.ints(columns, n + 2 * WIDTH);
    for (int j = 0; j < n; j++) {
      columns[n + WIDTH - 2 - j] = area.columns()[j];
    }
    Arrays.fill(columns, n + WIDTH - 1, n + 2 * WIDTH, NO_COLUMN);
    cells = budget.ints(cells, height * WIDTH);
    Arrays.fill(cells, 0, height * WIDTH, 0);
    Arrays.fill(corners, 0);
  }

  @Override
  int advance(int origin, int from, int until, int least) {
    int[] own = cells;
    int[] codes = rows;
    int size = height * WIDTH;
    IntVector zero = IntVector.zero(LANES);
    IntVector gains = IntVector.broadcast(LANES, gain);
    IntVector downwards = IntVector.broadcast(LANES, -rowCost);
    IntVector sideways = IntVector.broadcast(LANES, -columnCost);
    IntVector tooLow = IntVector.broadcast(LANES, least - 1);
    for (int step = from; step < until; step++) {
      IntVector symbols = IntVector.fromArray(LANES, columns, origin - step);
      IntVector up =
          IntVector.fromArray(LANES, own, size - WIDTH)
              .rearrange(FROM_LANE_BEFORE)
              .blend(zero, FIRST_LANE);
      IntVector diagonal = IntVector.fromArray(LANES, corners, 0);
      up.intoArray(corners, 0);
      IntVector greatest = zero;
      for (int k = 0; k < size; k += WIDTH) {
        IntVector left = IntVector.fromArray(LANES, own, k);
        IntVector cell =
            zero.blend(gains.add(diagonal), IntVector.fromArray(LANES, codes, k).eq(symbols))
                .max(left.add(sideways))
                .max(downwards.add(up));
        cell.intoArray(own, k);
        greatest = cell.max(greatest);
        diagonal = left;
        up = cell;
      }
      if (tooLow.lt(greatest).anyTrue()) {
        zero.max(greatest).intoArray(peaks, 0);
        return step;
      }
    }
    return until;
  }

  @Override
  void locatePeaks() {
    IntVector wanted = IntVector.fromArray(LANES, peaks, 0);
    IntVector none = IntVector.broadcast(LANES, Integer.MAX_VALUE);
    IntVector first = none;
    for (int k = 0; k < height; k++) {
      first =
          none.blend(
                  IntVector.broadcast(LANES, k),
                  IntVector.fromArray(LANES, cells, k * WIDTH).eq(wanted))
              .min(first);
    }
    none.min(first).intoArray(peakRows, 0);
  }

  @Override
  int peak(int lane) {
    return peaks[lane];
  }

  @Override
  int peakRow(int lane) {
    return peakRows[lane];
  }

  @Override
  public int bits() {
    return Integer.SIZE;
  }
}
