package dev.fuzzysubstring.engine.sieve;

import static dev.fuzzysubstring.engine.sieve.Lanes.BYTES;
import static jdk.incubator.vector.VectorOperators.GT;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;

/**
 * Takes the commonest hyphens out of {@link Codes}, a vector at a time: those between two ASCII
 * letters, with one space or line feed that may follow the hyphen.
 */
public final class AsciiHyphens {
  private static final int WIDTH = BYTES.length();
  private static final byte HYPHEN = '-';
  private static final byte SPACE = ' ';
  private static final byte FEED = '\n';
  private static final byte LOWER_CASE = 0x20;

  /** Adding this to a letter in lower case makes it one of the lowest 26 bytes. */
  private static final byte TO_LOWEST = (byte) (Byte.MIN_VALUE - 'a');

  private static final byte PAST_LETTERS = Byte.MIN_VALUE + 26;

  private AsciiHyphens() {}

  /**
   * Mends a code for each byte. Stops at the first hyphen that the ASCII around it does not decide,
   * and returns how many bytes it has done.
   *
   * @param text padded on both sides, with a zero at each of its own ends
   */
  public static int drop(byte[] text, int from, int to, byte[] codes, int at) {
    for (int first = from; first < to; first += Long.SIZE * WIDTH) {
      for (long left = vectorsWithHyphens(text, first, to); left != 0; left &= left - 1) {
        int next = first + Long.numberOfTrailingZeros(left) * WIDTH;
        long undecided = dropInVector(text, next, codes, at + next - from);
        if (undecided != 0) {
          return Math.min(next + Long.numberOfTrailingZeros(undecided), to) - from;
        }
      }
    }
    return to - from;
  }

  /**
   * A bit for each of up to 64 vectors, which counts a hyphen just before it too. Print has so many
   * hyphens that a branch on each vector would cost more than all the rest.
   */
  private static long vectorsWithHyphens(byte[] text, int from, int to) {
    long vectors = 0;
    long last = text[from - 1] == HYPHEN ? 1 : 0;
    for (int k = 0; k < Long.SIZE && from + k * WIDTH < to; k++) {
      long hyphens = ByteVector.fromArray(BYTES, text, from + k * WIDTH).eq(HYPHEN).toLong();
      vectors |= (((hyphens | -hyphens) >>> 63) | last) << k;
      last = hyphens >>> (WIDTH - 1);
    }
    return vectors;
  }

  /**
   * Written out, since the JIT would not inline helpers here, and put their vectors on the heap.
   */
  private static long dropInVector(byte[] text, int from, byte[] codes, int at) {
    ByteVector before = ByteVector.fromArray(BYTES, text, from - 1);
    ByteVector bytes = ByteVector.fromArray(BYTES, text, from);
    ByteVector after = ByteVector.fromArray(BYTES, text, from + 1);
    VectorMask<Byte> hyphens = bytes.eq(HYPHEN);
    VectorMask<Byte> spaces = bytes.eq(SPACE).or(bytes.eq(FEED)).and(before.eq(HYPHEN));
    // What stands on each side of a hyphen with its space, in the lanes of both.
    ByteVector left = before.blend(ByteVector.fromArray(BYTES, text, from - 2), spaces);
    ByteVector right =
        after.blend(
            ByteVector.fromArray(BYTES, text, from + 2),
            after.eq(SPACE).or(after.eq(FEED)).and(hyphens));
    VectorMask<Byte> betweenLetters =
        left.or(LOWER_CASE)
            .add(TO_LOWEST)
            .max(right.or(LOWER_CASE).add(TO_LOWEST))
            .lt(PAST_LETTERS);
    ByteVector.fromArray(BYTES, codes, at)
        .blend(Codes.NOTHING, hyphens.or(spaces).and(betweenLetters))
        .intoArray(codes, at);
    // Adding 1 makes the last control character negative, like all that is not ASCII.
    VectorMask<Byte> decided =
        left.add((byte) 1)
            .compare(GT, SPACE)
            .or(left.eq(FEED))
            .and(right.add((byte) 1).compare(GT, (byte) (SPACE + 1)));
    return hyphens.toLong() & ~decided.toLong();
  }
}
