package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.stream.Stream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The same in lanes of 32 bits, for the grids whose cells fit those. */
final class VectorDiagonals extends Diagonals {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > PADDING
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  private static final int WIDTH = INTS.length();

  private boolean fits;
  private int[] now = {};
  private int[] last = {};
  private int[] beforeLast = {};
  private int gain;
  private int rowCost;
  private int columnCost;

  VectorDiagonals(Budget budget) {
    super(budget);
  }

  @Override
  void start(int rows, long gain, long rowCost, long columnCost) {
    fits = gain * rows <= Integer.MAX_VALUE;
    if (!fits) {
      super.start(rows, gain, rowCost, columnCost);
      return;
    }
    this.gain = (int) gain;
    this.rowCost = (int) Math.min(rowCost, Integer.MAX_VALUE);
    this.columnCost = (int) Math.min(columnCost, Integer.MAX_VALUE);
    int size = rows + 1 + PADDING;
    now = budget.ints(now, size);
    last = budget.ints(last, size);
    beforeLast = budget.ints(beforeLast, size);
    Stream.of(now, last, beforeLast).forEach(cells -> Arrays.fill(cells, 0, size, 0));
  }

  @Override
  long next(int[] rows, int[] columns, int shift, int first, int end) {
    if (!fits) {
      return super.next(rows, columns, shift, first, end);
    }
    int[] cells = beforeLast;
    int[] older = last;
    int[] old = now;
    beforeLast = older;
    last = old;
    now = cells;
    IntVector zero = IntVector.zero(INTS);
    IntVector gains = IntVector.broadcast(INTS, gain);
    IntVector rowCosts = IntVector.broadcast(INTS, rowCost);
    IntVector columnCosts = IntVector.broadcast(INTS, columnCost);
    IntVector greatest = zero;
    for (int i = first; i <= end; i += WIDTH) {
      IntVector cell =
          zero.blend(load(older, i - 1).add(gains), load(rows, i).eq(load(columns, shift + i)))
              .max(load(old, i - 1).sub(rowCosts))
              .max(load(old, i).sub(columnCosts));
      cell.intoArray(cells, i);
      greatest = cell.max(greatest);
    }
    return zero.max(greatest).reduceLanes(VectorOperators.MAX);
  }

  @Override
  int lastRowWith(long value, int first, int end) {
    if (!fits) {
      return super.lastRowWith(value, first, end);
    }
    int row = end;
    while (row - WIDTH >= first && !load(now, row + 1 - WIDTH).eq((int) value).anyTrue()) {
      row -= WIDTH;
    }
    while (row >= first && now[row] != value) {
      row--;
    }
    return row;
  }

  private static IntVector load(int[] values, int at) {
    return IntVector.fromArray(INTS, values, at);
  }
}
