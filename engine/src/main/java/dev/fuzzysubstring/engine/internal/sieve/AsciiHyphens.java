package dev.fuzzysubstring.engine.internal.sieve;

import static dev.fuzzysubstring.engine.internal.sieve.Lanes.BYTES;
import static jdk.incubator.vector.VectorOperators.GT;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;

/**
 * Codes the commonest hyphens, a vector at a time: those amid ASCII, with at most one space or line
 * feed after them. Between two letters, the hyphen and that space go. Print has so many hyphens
 * that stopping at each would cost more than looking the rest up.
 */
final class AsciiHyphens {
  /** Adding this to a letter in lower case makes it one of the lowest 26 bytes. */
  private static final byte TO_LOWEST = (byte) (Byte.MIN_VALUE - 'a');

  private static final byte PAST_LETTERS = Byte.MIN_VALUE + 26;
  private static final byte LOWER_CASE = 0x20;

  private AsciiHyphens() {}

  /**
   * Mends a vector of codes, and returns a bit for each hyphen that now has its own.
   *
   * @param kept the code of a hyphen that stays
   */
  static long mend(byte[] text, int from, byte kept, byte[] codes, int at) {
    ByteVector secondBefore = ByteVector.fromArray(BYTES, text, from - 2);
    ByteVector before = ByteVector.fromArray(BYTES, text, from - 1);
    ByteVector bytes = ByteVector.fromArray(BYTES, text, from);
    ByteVector after = ByteVector.fromArray(BYTES, text, from + 1);
    ByteVector pastSpace = after.blend(ByteVector.fromArray(BYTES, text, from + 2), spaces(after));
    // Adding 1 makes the last control character negative, like all that is not ASCII.
    VectorMask<Byte> told =
        bytes
            .eq((byte) '-')
            .and(before.add((byte) 1).compare(GT, (byte) ' ').or(spaces(before)))
            .and(pastSpace.add((byte) 1).compare(GT, (byte) '!'));
    VectorMask<Byte> goes = told.and(letters(before)).and(letters(pastSpace));
    VectorMask<Byte> spaceGoes =
        spaces(bytes).and(before.eq((byte) '-')).and(letters(secondBefore)).and(letters(after));
    ByteVector.fromArray(BYTES, codes, at)
        .blend(kept, told)
        .blend(Codes.NOTHING, goes.or(spaceGoes))
        .intoArray(codes, at);
    return told.toLong();
  }

  private static VectorMask<Byte> spaces(ByteVector bytes) {
    return bytes.eq((byte) ' ').or(bytes.eq((byte) '\n'));
  }

  private static VectorMask<Byte> letters(ByteVector bytes) {
    return bytes.or(LOWER_CASE).add(TO_LOWEST).lt(PAST_LETTERS);
  }
}
