package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The recurrence in lanes of 16 bits. A vector that is carried round a loop is only ever an
 * argument.
 */
final class ShortRecurrence extends BandedRecurrence {
  private static final VectorSpecies<Short> LANES =
      ShortVector.SPECIES_PREFERRED.vectorBitSize() > 512
          ? ShortVector.SPECIES_512
          : ShortVector.SPECIES_PREFERRED;
  private static final int WIDTH = LANES.length();
  private static final VectorShuffle<Short> FROM_LANE_BEFORE =
      VectorShuffle.fromOp(LANES, lane -> Math.max(0, lane - 1));
  private static final VectorMask<Short> FIRST_LANE = VectorMask.fromLong(LANES, 1);

  private short[] rows = {};
  private short[] columns = {};
  private short[] cells = {};

  /** The last row of the band before, one column earlier. */
  private final short[] corners = new short[WIDTH];

  private final short[] peaks = new short[WIDTH];
  private final short[] peakRows = new short[WIDTH];
  private short gain;
  private short rowCost;
  private short columnCost;

  ShortRecurrence(Budget budget) {
    super(WIDTH, Short.MAX_VALUE, budget);
  }

  @Override
  void load(Rectangle area, int gain, int rowCost, int columnCost) {
    this.gain = (short) gain;
    this.rowCost = (short) rowCost;
    this.columnCost = (short) columnCost;
    rows = budget.shorts(rows, height * WIDTH);
    for (int k = 0; k < height * WIDTH; k++) {
      rows[k] = (short) rowAt(area, k / WIDTH, k % WIDTH);
    }
    int n = area.n();
    columns = budget.shorts(columns, n + 2 * WIDTH);
    for (int j = 0; j < n; j++) {
      columns[n + WIDTH - 2 - j] = (short) area.columns()[j];
    }
    Arrays.fill(columns, n + WIDTH - 1, n + 2 * WIDTH, (short) NO_COLUMN);
    cells = budget.shorts(cells, height * WIDTH);
    Arrays.fill(cells, 0, height * WIDTH, (short) 0);
    Arrays.fill(corners, (short) 0);
  }

  @Override
  int advance(int origin, int from, int until, int least) {
    short[] own = cells;
    short[] codes = rows;
    int size = height * WIDTH;
    ShortVector zero = ShortVector.zero(LANES);
    ShortVector gains = ShortVector.broadcast(LANES, gain);
    ShortVector downwards = ShortVector.broadcast(LANES, (short) -rowCost);
    ShortVector sideways = ShortVector.broadcast(LANES, (short) -columnCost);
    ShortVector tooLow = ShortVector.broadcast(LANES, (short) (least - 1));
    for (int step = from; step < until; step++) {
      ShortVector symbols = ShortVector.fromArray(LANES, columns, origin - step);
      ShortVector up =
          ShortVector.fromArray(LANES, own, size - WIDTH)
              .rearrange(FROM_LANE_BEFORE)
              .blend(zero, FIRST_LANE);
      ShortVector diagonal = ShortVector.fromArray(LANES, corners, 0);
      up.intoArray(corners, 0);
      ShortVector greatest = zero;
      for (int k = 0; k < size; k += WIDTH) {
        ShortVector left = ShortVector.fromArray(LANES, own, k);
        ShortVector cell =
            zero.blend(gains.add(diagonal), ShortVector.fromArray(LANES, codes, k).eq(symbols))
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
    ShortVector wanted = ShortVector.fromArray(LANES, peaks, 0);
    ShortVector none = ShortVector.broadcast(LANES, Short.MAX_VALUE);
    ShortVector first = none;
    for (int k = 0; k < height; k++) {
      first =
          none.blend(
                  ShortVector.broadcast(LANES, (short) k),
                  ShortVector.fromArray(LANES, cells, k * WIDTH).eq(wanted))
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
    return Short.SIZE;
  }
}
