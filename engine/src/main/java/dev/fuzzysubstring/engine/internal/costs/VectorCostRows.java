package dev.fuzzysubstring.engine.internal.costs;

import dev.fuzzysubstring.engine.costs.CostBounds;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link CostRows}, a vector of columns at a time. */
final class VectorCostRows extends CostRows {
  private static final int CLASSES = CostBounds.CLASSES;
  private static final VectorSpecies<Byte> BYTES =
      ByteVector.SPECIES_PREFERRED.length() > CostBounds.TABLE
          ? ByteVector.SPECIES_512
          : ByteVector.SPECIES_PREFERRED;
  private static final int WIDTH = BYTES.length();

  @Override
  boolean classify(byte[] text, int from, int n, byte[] table, byte[] classes) {
    boolean wide = false;
    for (int j = 0; j < n; j += WIDTH) {
      ByteVector symbols = load(text, from + j);
      ByteVector low = symbols.and((byte) (CLASSES - 1));
      costs(low, table, 3 * CLASSES)
          .blend(costs(low, table, 2 * CLASSES), symbols.lt((byte) (3 * CLASSES)))
          .blend(costs(low, table, CLASSES), symbols.lt((byte) (2 * CLASSES)))
          .blend(costs(low, table, 0), symbols.lt((byte) CLASSES))
          .intoArray(classes, j + 1);
      wide |= symbols.lt((byte) 0).anyTrue();
    }
    return wide;
  }

  @Override
  void lookUp(byte[] classes, byte[] costs, int n, byte[] into) {
    for (int j = 0; j <= n; j += WIDTH) {
      costs(load(classes, j), costs, 0).intoArray(into, j);
    }
  }

  @Override
  boolean doubleRuns(byte[] runs, int length, int limit, int n, byte[] into) {
    for (int j = 2 * length; j <= n; j += WIDTH) {
      load(runs, j)
          .sub(Byte.MAX_VALUE)
          .add(load(runs, j - length))
          .min((byte) 0)
          .add(Byte.MAX_VALUE)
          .intoArray(into, j);
    }
    for (int j = 2 * length; j <= n; j += WIDTH) {
      long within = load(into, j).lt((byte) (limit + 1)).toLong();
      if (within != 0) {
        return j + Long.numberOfTrailingZeros(within) <= n;
      }
    }
    return false;
  }

  @Override
  void startRow(byte[] above, byte[] classes, byte[] replaced, int dropped, int n, byte[] row) {
    row[0] = (byte) Math.min(0, above[0] + dropped);
    for (int j = 1; j <= n; j += WIDTH) {
      load(above, j - 1)
          .add(costs(load(classes, j), replaced, 0))
          .min(load(above, j).add((byte) dropped))
          .min((byte) 0)
          .intoArray(row, j);
    }
  }

  @Override
  void allow(
      byte[] earlier, int columns, byte[] classes, byte[] first, byte[] last, int n, byte[] row) {
    for (int j = columns; j <= n; j += WIDTH) {
      costs(load(classes, j - columns + 1), first, 0)
          .max(costs(load(classes, j), last, 0))
          .add(load(earlier, j - columns))
          .min(load(row, j))
          .intoArray(row, j);
    }
  }

  @Override
  void addRuns(byte[] row, int length, byte[] runs, int n, byte[] into) {
    System.arraycopy(row, 0, into, 0, length);
    for (int j = length; j <= n; j += WIDTH) {
      load(row, j - length).add(load(runs, j)).min(load(row, j)).intoArray(into, j);
    }
  }

  @Override
  int nextNegative(byte[] bytes, int from, int to) {
    for (int j = from; j < to; j += WIDTH) {
      long negative = load(bytes, j).lt((byte) 0).toLong();
      if (negative != 0) {
        return j + Long.numberOfTrailingZeros(negative);
      }
    }
    return to;
  }

  private static ByteVector load(byte[] bytes, int at) {
    return ByteVector.fromArray(BYTES, bytes, at);
  }

  private static ByteVector costs(ByteVector classes, byte[] table, int at) {
    if (WIDTH >= CLASSES) {
      return classes.selectFrom(load(table, at));
    }
    ByteVector index = classes.and((byte) (WIDTH - 1));
    return index
        .selectFrom(load(table, at + WIDTH))
        .blend(index.selectFrom(load(table, at)), classes.lt((byte) WIDTH));
  }
}
