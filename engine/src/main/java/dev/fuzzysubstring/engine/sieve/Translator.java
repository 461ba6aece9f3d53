package dev.fuzzysubstring.engine.sieve;

import static dev.fuzzysubstring.engine.sieve.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;

/**
 * Looks up UTF-8 of one and two bytes a character in a table of {@link Codes}, a vector at a time.
 */
public final class Translator {
  private static final int WIDTH = BYTES.length();

  /** Code points come in blocks of this size: ASCII is one, and most alphabets fit one. */
  private static final int BLOCK = 128;

  /** Up to so many bytes of a vector are best looked up one by one. */
  private static final int FEW = WIDTH / 4;

  /**
   * The first byte of the block that the text has lately had much of, or 0. It affects only the
   * speed.
   */
  private byte lead;

  /** Expects ASCII again. */
  public void reset() {
    lead = 0;
  }

  /**
   * Writes a code for each byte: {@link Codes#NOTHING} for the first of two. Stops at the first
   * that comes to {@link Codes#UNKNOWN}, as longer characters do, and returns how many it has done.
   *
   * @param text well-formed and padded, with a character's end before {@code from}
   * @param table by code point
   */
  public int translate(byte[] text, int from, int to, byte[] table, byte[] codes, int at) {
    for (int next = from; next < to; next += WIDTH) {
      int into = at + next - from;
      long missing =
          lead == 0
              ? lookUpAscii(text, next, table, codes, into)
              : lookUpAsciiAndBlock(text, next, lead, table, codes, into);
      for (long left = missing; left != 0; left &= left - 1) {
        int lane = Long.numberOfTrailingZeros(left);
        byte code = lookUpOne(text, next + lane, table);
        if (code == Codes.UNKNOWN) {
          return Math.min(next + lane, to) - from;
        }
        codes[into + lane] = code;
      }
      if (Long.bitCount(missing) > FEW) {
        int last = next + Long.SIZE - 1 - Long.numberOfLeadingZeros(missing);
        lead = (byte) (text[isLead(text[last]) ? last : last - 1] & ~1);
      }
    }
    return to - from;
  }

  /** Writes a vector of codes, and returns a bit for each that is missing. */
  private static long lookUpAscii(byte[] text, int from, byte[] table, byte[] codes, int at) {
    ByteVector bytes = ByteVector.fromArray(BYTES, text, from);
    ByteVector index = bytes.and((byte) (WIDTH - 1));
    ByteVector result = index.selectFrom(ByteVector.fromArray(BYTES, table, 0));
    for (int part = WIDTH; part < BLOCK; part += WIDTH) {
      result =
          index
              .selectFrom(ByteVector.fromArray(BYTES, table, part))
              .blend(result, bytes.lt((byte) part));
    }
    ByteVector.zero(BYTES).or(result).intoArray(codes, at);
    return bytes.or(result).lt((byte) 0).toLong();
  }

  /** The same, with the block whose characters start with this even byte or the next. */
  private static long lookUpAsciiAndBlock(
      byte[] text, int from, byte lead, byte[] table, byte[] codes, int at) {
    ByteVector bytes = ByteVector.fromArray(BYTES, text, from);
    ByteVector before = ByteVector.fromArray(BYTES, text, from - 1);
    VectorMask<Byte> inBlock = before.and((byte) ~1).eq(lead);
    // A character's place in its block, which is negative if it is in neither.
    ByteVector place =
        bytes.blend(bytes.and((byte) 0x3F), inBlock).add((byte) 0x40, before.eq((byte) (lead + 1)));
    ByteVector index = place.and((byte) (WIDTH - 1));
    ByteVector result =
        ByteVector.broadcast(BYTES, Codes.UNKNOWN)
            .blend(Codes.NOTHING, bytes.and((byte) ~1).eq(lead));
    for (int part = 0; part < BLOCK; part += WIDTH) {
      ByteVector ascii = index.selectFrom(ByteVector.fromArray(BYTES, table, part));
      ByteVector other =
          index.selectFrom(ByteVector.fromArray(BYTES, table, ((lead & 0x1F) << 6) + part));
      result = ascii.blend(other, inBlock).blend(result, place.lt((byte) part));
    }
    ByteVector found = ByteVector.zero(BYTES).or(result);
    found.intoArray(codes, at);
    return found.lt((byte) 0).toLong();
  }

  private static byte lookUpOne(byte[] text, int at, byte[] table) {
    if (isLead(text[at])) {
      return Codes.NOTHING;
    }
    return isLead(text[at - 1])
        ? table[((text[at - 1] & 0x1F) << 6) | (text[at] & 0x3F)]
        : Codes.UNKNOWN;
  }

  /** Whether it is the first of two bytes. */
  private static boolean isLead(byte first) {
    return (first & 0xE0) == 0xC0;
  }
}
