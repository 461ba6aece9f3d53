package dev.fuzzysubstring.engine.sieve;

import static dev.fuzzysubstring.engine.sieve.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;

/**
 * Looks up UTF-8 of alphabets, of up to three bytes a character, in a table of {@link Codes}, a
 * vector at a time.
 */
public final class Translator {
  private static final int WIDTH = BYTES.length();

  /** Code points come in blocks of this size: ASCII is one, and most alphabets fit one. */
  private static final int BLOCK = 128;

  /** Up to so many bytes of a vector are best looked up one by one. */
  private static final int FEW = WIDTH / 4;

  /** Scripts of thousands of characters start here, and {@link TripleTranslator} takes them. */
  private static final int FIRST_FAR_LEAD = 0xE3;

  /** Takes the characters of three bytes that the table lacks. */
  public interface Context {
    /**
     * Writes the last of its three codes, or more, or says that it cannot. Takes where it starts in
     * the text and in the codes.
     */
    boolean write(int codePoint, int start, int into);
  }

  private final Context context;

  // The block that the text has lately had much of: the last byte but one of its characters, or 0;
  // and the byte before that, or 0 if they have two. It affects only the speed.
  private byte lead;
  private byte prefix;

  public Translator(Context context) {
    this.context = context;
  }

  /** Whether it can take the character that starts with this byte. */
  public static boolean takes(byte first) {
    return (first & 0xFF) < FIRST_FAR_LEAD;
  }

  /** Expects ASCII again. */
  public void reset() {
    lead = 0;
  }

  /**
   * Writes a code for each byte: {@link Codes#NOTHING} for all but a character's last. Stops at the
   * first that comes to {@link Codes#UNKNOWN}, as other characters do, and returns how many it has
   * done.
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
              : lookUpAsciiAndBlock(text, next, lead, prefix, table, codes, into);
      for (long left = missing; left != 0; left &= left - 1) {
        int lane = Long.numberOfTrailingZeros(left);
        if (next + lane >= to) {
          return to - from;
        } else if (!lookUpOne(text, next + lane, table, codes, into + lane)) {
          return startOf(text, next + lane) - from;
        }
      }
      if (Long.bitCount(missing) > FEW) {
        int start = startOf(text, next + Long.SIZE - 1 - Long.numberOfLeadingZeros(missing));
        prefix = isLead(text[start]) ? 0 : text[start];
        lead = (byte) (text[prefix == 0 ? start : start + 1] & ~1);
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

  /**
   * As {@link #lookUpAscii}, and also for the block whose characters have this even byte, or the
   * next, before their last.
   */
  private static long lookUpAsciiAndBlock(
      byte[] text, int from, byte lead, byte prefix, byte[] table, byte[] codes, int at) {
    ByteVector bytes = ByteVector.fromArray(BYTES, text, from);
    ByteVector before = ByteVector.fromArray(BYTES, text, from - 1);
    // Without a prefix, these compare nothing with nothing.
    byte prefixBits = (byte) (prefix == 0 ? 0 : -1);
    VectorMask<Byte> inBlock =
        before
            .and((byte) ~1)
            .eq(lead)
            .and(ByteVector.fromArray(BYTES, text, from - 2).and(prefixBits).eq(prefix));
    VectorMask<Byte> opening =
        bytes
            .and((byte) ~1)
            .eq(lead)
            .and(before.and(prefixBits).eq(prefix))
            .or(bytes.eq(prefix == 0 ? lead : prefix));
    int block = prefix == 0 ? (lead & 0x1F) << 6 : (prefix & 0x0F) << 12 | (lead & 0x3F) << 6;
    // A character's place in its block, which is negative if it is in neither.
    ByteVector place =
        bytes
            .blend(bytes.and((byte) 0x3F), inBlock)
            .add((byte) 0x40, inBlock.and(before.eq((byte) (lead + 1))));
    ByteVector index = place.and((byte) (WIDTH - 1));
    ByteVector result = ByteVector.broadcast(BYTES, Codes.UNKNOWN).blend(Codes.NOTHING, opening);
    for (int part = 0; part < BLOCK; part += WIDTH) {
      ByteVector ascii = index.selectFrom(ByteVector.fromArray(BYTES, table, part));
      ByteVector other = index.selectFrom(ByteVector.fromArray(BYTES, table, block + part));
      result = ascii.blend(other, inBlock).blend(result, place.lt((byte) part));
    }
    ByteVector found = ByteVector.zero(BYTES).or(result);
    found.intoArray(codes, at);
    return found.lt((byte) 0).toLong();
  }

  /** Writes the code of one byte, or says that it cannot. */
  private boolean lookUpOne(byte[] text, int at, byte[] table, byte[] codes, int into) {
    int start = startOf(text, at);
    if (text[at] >= 0 || !takes(text[start])) {
      return false;
    }
    boolean hasTwo = isLead(text[start]);
    if (at - start < (hasTwo ? 1 : 2)) {
      codes[into] = Codes.NOTHING;
      return true;
    }
    int low = (text[at - 1] & 0x3F) << 6 | (text[at] & 0x3F);
    int codePoint = hasTwo ? low & 0x7FF : (text[start] & 0x0F) << 12 | low;
    codes[into] = table[codePoint];
    return codes[into] != Codes.UNKNOWN || (!hasTwo && context.write(codePoint, start, into - 2));
  }

  /** Where the character of up to three bytes that holds this byte starts. */
  private static int startOf(byte[] text, int at) {
    return (text[at] & 0xC0) != 0x80 ? at : (text[at - 1] & 0xC0) != 0x80 ? at - 1 : at - 2;
  }

  /** Whether it is the first of two bytes. */
  private static boolean isLead(byte first) {
    return (first & 0xE0) == 0xC0;
  }
}
