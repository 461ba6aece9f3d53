package dev.fuzzysubstring.engine.kernel;

import dev.fuzzysubstring.engine.work.Budget;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The recurrences of {@link ScalarKernel}, with a whole vector as one long word. Only {@link
 * Kernels} names this class, after it has seen the Vector API's module.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Long> WORDS =
      LongVector.SPECIES_PREFERRED.length() > WORD_GROUP
          ? LongVector.SPECIES_512
          : LongVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Byte> BYTES = WORDS.withLanes(byte.class);
  private static final int LANES = WORDS.length();

  private final Kernel scalar = new ScalarKernel();
  private final boolean scansInVectors;
  private final boolean sieves;
  private final int fewCells;

  /**
   * Takes what to leave to scalar code.
   *
   * @param scansInVectors false to scan single texts without them
   * @param fewCells the largest block to comb without them
   */
  VectorKernel(boolean scansInVectors, boolean sieves, int fewCells) {
    this.sieves = sieves;
    this.scansInVectors = scansInVectors;
    this.fewCells = fewCells;
  }

  static int bits() {
    return WORDS.vectorBitSize();
  }

  @Override
  public boolean isVector() {
    return true;
  }

  @Override
  public boolean sieves() {
    return sieves;
  }

  @Override
  public void matchMasks(
      byte[] text, int from, int words, byte[] symbols, long[] masks, long[] scratch) {
    if (!scansInVectors) {
      scalar.matchMasks(text, from, words, symbols, masks, scratch);
      return;
    }
    // Four symbols to each load of the text. The last one may be done more than once.
    int last = symbols.length - 1;
    for (int a = 0; a <= last; a += 4) {
      int b = Math.min(a + 1, last);
      int c = Math.min(a + 2, last);
      int d = Math.min(a + 3, last);
      ByteVector symbolA = ByteVector.broadcast(BYTES, symbols[a]);
      ByteVector symbolB = ByteVector.broadcast(BYTES, symbols[b]);
      ByteVector symbolC = ByteVector.broadcast(BYTES, symbols[c]);
      ByteVector symbolD = ByteVector.broadcast(BYTES, symbols[d]);
      for (int word = 0; word < words; word++) {
        long bitsA = 0;
        long bitsB = 0;
        long bitsC = 0;
        long bitsD = 0;
        for (int k = 0; k < Long.SIZE; k += BYTES.length()) {
          ByteVector bytes = ByteVector.fromArray(BYTES, text, from + word * Long.SIZE + k);
          bitsA |= bytes.eq(symbolA).toLong() << k;
          bitsB |= bytes.eq(symbolB).toLong() << k;
          bitsC |= bytes.eq(symbolC).toLong() << k;
          bitsD |= bytes.eq(symbolD).toLong() << k;
        }
        masks[(a + 1) * TILE_WORDS + word] = bitsA;
        masks[(b + 1) * TILE_WORDS + word] = bitsB;
        masks[(c + 1) * TILE_WORDS + word] = bitsC;
        masks[(d + 1) * TILE_WORDS + word] = bitsD;
      }
    }
  }

  @Override
  public void lcsRows(
      int[] rows, long[] masks, int words, long[] flat, int offset, byte[] carries) {
    if (!scansInVectors) {
      scalar.lcsRows(rows, masks, words, flat, offset, carries);
      return;
    }
    for (int row = 0; row < rows.length; row++) {
      int mask = rows[row] * TILE_WORDS;
      long carry = carries[row];
      for (int word = 0; word < words; word += LANES) {
        LongVector before = LongVector.fromArray(WORDS, flat, offset + word);
        LongVector matched = before.and(LongVector.fromArray(WORDS, masks, mask + word));
        LongVector sum = before.add(matched);
        long overflowed = matched.or(before.and(sum.not())).lt(0).toLong();
        long laneCarries = laneCarries(overflowed, sum.eq(-1).toLong(), carry);
        carry = laneCarries >>> LANES;
        sum.add(1, VectorMask.fromLong(WORDS, laneCarries))
            .or(before.lanewise(VectorOperators.XOR, matched))
            .intoArray(flat, offset + word);
      }
      carries[row] = (byte) carry;
    }
  }

  @Override
  public void editRows(
      int[] rows, long[] masks, int words, long[] rises, long[] falls, byte[] carries) {
    if (!scansInVectors) {
      scalar.editRows(rows, masks, words, rises, falls, carries);
      return;
    }
    for (int row = 0; row < rows.length; row++) {
      int mask = rows[row] * TILE_WORDS;
      long fallIn = carries[row] & 1;
      long riseIn = (long) carries[row] >>> 1;
      for (int word = 0; word < words; word += LANES) {
        LongVector match = LongVector.fromArray(WORDS, masks, mask + word);
        LongVector rise = LongVector.fromArray(WORDS, rises, word);
        LongVector fall = LongVector.fromArray(WORDS, falls, word);
        LongVector matched = match.and(rise);
        LongVector sum = matched.add(rise);
        long overflowed = matched.or(rise.and(sum.not())).lt(0).toLong();
        // A lane's carry is also the fall that is shifted into it.
        long fallsIn = laneCarries(overflowed, sum.eq(-1).toLong(), fallIn);
        VectorMask<Long> carried = VectorMask.fromLong(WORDS, fallsIn);
        LongVector free = sum.add(1, carried).lanewise(VectorOperators.XOR, rise).or(match);
        LongVector riseDown = fall.or(free.or(rise).not());
        LongVector fallDown = rise.and(free);
        long risesIn = (riseDown.lt(0).toLong() << 1) | riseIn;
        LongVector riseLeft = riseDown.add(riseDown).add(1, VectorMask.fromLong(WORDS, risesIn));
        LongVector fallLeft = fallDown.add(fallDown).add(1, carried);
        LongVector matchOrFall = match.or(fall);
        fallLeft.or(matchOrFall.or(riseLeft).not()).intoArray(rises, word);
        riseLeft.and(matchOrFall).intoArray(falls, word);
        fallIn = fallsIn >>> LANES;
        riseIn = risesIn >>> LANES;
      }
      carries[row] = (byte) (fallIn | (riseIn << 1));
    }
  }

  /**
   * Bit k tells whether a carry enters lane k. One scalar addition ripples them through the lanes
   * that are full of ones.
   */
  private static long laneCarries(long overflowed, long full, long carryIn) {
    return ((overflowed << 1) + full + carryIn) ^ full;
  }

  @Override
  public DenseComb newComb(Budget budget) {
    return new VectorComb(budget, fewCells);
  }
}
