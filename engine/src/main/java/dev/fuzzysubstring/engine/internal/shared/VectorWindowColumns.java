package dev.fuzzysubstring.engine.internal.shared;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The scan of {@link WindowColumns} with a window in each lane. It follows the height by the
 * carries, having no bit count.
 */
final class VectorWindowColumns extends WindowColumns {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > GROUP
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;

  @Override
  void scan(
      int[] masks,
      int rows,
      int[] columns,
      int from,
      int to,
      int[] flat,
      int[] peaks,
      int windows) {
    int[] heights = new int[GROUP];
    Arrays.setAll(heights, window -> rows - Integer.bitCount(flat[window]));
    for (int first = 0; first < windows; first += INTS.length()) {
      scanLanes(masks, rows, columns, from, to, flat, heights, peaks, first);
    }
  }

  private static void scanLanes(
      int[] masks,
      int rows,
      int[] columns,
      int from,
      int to,
      int[] flat,
      int[] heights,
      int[] peaks,
      int first) {
    IntVector all = IntVector.broadcast(INTS, (1 << rows) - 1);
    IntVector bits = IntVector.fromArray(INTS, flat, first);
    IntVector height = IntVector.fromArray(INTS, heights, first);
    IntVector peak = IntVector.fromArray(INTS, peaks, first);
    for (int j = from; j < to; j++) {
      IntVector top = IntVector.broadcast(INTS, columns[j] & 1);
      IntVector matched = IntVector.fromArray(INTS, masks, (columns[j] & ~1) + first).and(bits);
      IntVector sum = top.add(bits).add(matched);
      bits = matched.lanewise(VectorOperators.XOR, bits).or(sum).and(all);
      IntVector reached = sum.lanewise(VectorOperators.LSHR, rows).sub(top).add(height);
      peak = reached.max(peak);
      height = reached;
    }
    IntVector zero = IntVector.zero(INTS);
    zero.or(bits).intoArray(flat, first);
    zero.or(peak).intoArray(peaks, first);
  }
}
