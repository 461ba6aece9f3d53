package dev.fuzzysubstring.engine.sieve;

import static dev.fuzzysubstring.engine.sieve.Lanes.BYTES;
import static jdk.incubator.vector.VectorOperators.GE;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * Looks up UTF-8 of three bytes a character, as Chinese and Japanese have, in a table of {@link
 * Codes}.
 *
 * <p>Kana and punctuation lie in four pages of the table, which vectors can look up. Ideographs lie
 * in hundreds. But they fold to themselves, so a small filter shows that most are not the query's.
 */
public final class TripleTranslator {
  private static final int WIDTH = BYTES.length();
  private static final int PAGE = 64;
  private static final int KANA_PAGES = 4;
  private static final int FIRST_KANA = 0x3000;
  private static final byte KANA_LEAD = (byte) 0xE3;
  private static final byte FIRST_IDEOGRAPH_LEAD = (byte) 0xE4;
  private static final byte LAST_IDEOGRAPH_LEAD = (byte) 0xE9;

  /** For each of a character's three bytes, and each lane: where it is in three vectors of text. */
  private static final byte[] PLACES = places();

  /**
   * An ideograph of the query has a bit in common at its second byte, and after a page at its
   * third.
   */
  private final byte[] filter = new byte[2 * PAGE];

  /** The characters' first bytes, then their second, then their third. */
  private final byte[] parted = new byte[3 * WIDTH];

  public void prepare(int[] query) {
    Arrays.fill(filter, (byte) 0);
    for (int symbol : query) {
      byte bit = (byte) (symbol < 0x4000 ? 0 : 1 << ((symbol * 0x9E3779B9) >>> 29));
      filter[(symbol >> 6) & 0x3F] |= bit;
      filter[PAGE + (symbol & 0x3F)] |= bit;
    }
  }

  /**
   * Writes a code for each character, up to the first of another length or that comes to {@link
   * Codes#UNKNOWN}, and returns how many it has done.
   */
  public int translate(byte[] text, int from, int to, byte[] table, byte[] codes, int at) {
    int most = (to - from) / 3;
    for (int done = 0; done < most; done += WIDTH) {
      int first = from + 3 * done;
      int count = Math.min(most - done, part(text, first));
      for (long left = lookUp(table, codes, at + done); left != 0; left &= left - 1) {
        int lane = Long.numberOfTrailingZeros(left);
        if (lane >= count) {
          break;
        }
        byte code =
            table[
                ((parted[lane] & 0x0F) << 12)
                    | ((parted[WIDTH + lane] & 0x3F) << 6)
                    | (parted[2 * WIDTH + lane] & 0x3F)];
        if (code == Codes.UNKNOWN) {
          return done + lane;
        }
        codes[at + done + lane] = code;
      }
      if (count < WIDTH) {
        return done + count;
      }
    }
    return most;
  }

  /**
   * Parts a vector's worth of characters into their bytes, and returns how many in a row have
   * three.
   */
  private int part(byte[] text, int from) {
    ByteVector low = ByteVector.fromArray(BYTES, text, from);
    ByteVector middle = ByteVector.fromArray(BYTES, text, from + WIDTH);
    ByteVector high = ByteVector.fromArray(BYTES, text, from + 2 * WIDTH);
    for (int at = 0; at < parted.length; at += WIDTH) {
      ByteVector place = ByteVector.fromArray(BYTES, PLACES, at);
      ByteVector index = place.and((byte) (WIDTH - 1));
      index
          .selectFrom(low)
          .blend(index.selectFrom(middle), place.compare(GE, (byte) 0))
          .blend(index.selectFrom(high), place.compare(GE, (byte) WIDTH))
          .intoArray(parted, at);
    }
    return ByteVector.fromArray(BYTES, parted, 0)
        .and((byte) 0xF0)
        .compare(VectorOperators.NE, (byte) 0xE0)
        .firstTrue();
  }

  /** Writes the codes that vectors can tell, and returns a bit for each of the others. */
  private long lookUp(byte[] table, byte[] codes, int at) {
    ByteVector lead = ByteVector.fromArray(BYTES, parted, 0);
    ByteVector second = ByteVector.fromArray(BYTES, parted, WIDTH).and((byte) 0x3F);
    ByteVector third = ByteVector.fromArray(BYTES, parted, 2 * WIDTH).and((byte) 0x3F);
    ByteVector secondIndex = second.and((byte) (WIDTH - 1));
    ByteVector thirdIndex = third.and((byte) (WIDTH - 1));
    ByteVector kanaPage =
        second.blend((byte) KANA_PAGES, lead.compare(VectorOperators.NE, KANA_LEAD));

    ByteVector bySecond = ByteVector.zero(BYTES);
    ByteVector byThird = bySecond;
    ByteVector result = ByteVector.broadcast(BYTES, Codes.UNKNOWN);
    for (int part = 0; part < PAGE; part += WIDTH) {
      VectorMask<Byte> earlier = third.lt((byte) part);
      bySecond =
          secondIndex
              .selectFrom(ByteVector.fromArray(BYTES, filter, part))
              .blend(bySecond, second.lt((byte) part));
      byThird =
          thirdIndex
              .selectFrom(ByteVector.fromArray(BYTES, filter, PAGE + part))
              .blend(byThird, earlier);
      for (int page = 0; page < KANA_PAGES; page++) {
        result =
            thirdIndex
                .selectFrom(ByteVector.fromArray(BYTES, table, FIRST_KANA + page * PAGE + part))
                .blend(result, earlier.or(kanaPage.compare(VectorOperators.NE, (byte) page)));
      }
    }
    VectorMask<Byte> suspect =
        ByteVector.broadcast(BYTES, (byte) -1)
            .and(bySecond)
            .and(byThird)
            .compare(VectorOperators.NE, (byte) 0);
    ByteVector found =
        ByteVector.zero(BYTES)
            .blend(
                result,
                lead.lt(FIRST_IDEOGRAPH_LEAD)
                    .or(lead.compare(VectorOperators.GT, LAST_IDEOGRAPH_LEAD))
                    .or(suspect));
    found.intoArray(codes, at);
    return found.lt((byte) 0).toLong();
  }

  /** Counted from the middle vector, so that they fit a byte. */
  private static byte[] places() {
    byte[] places = new byte[3 * WIDTH];
    for (int k = 0; k < places.length; k++) {
      places[k] = (byte) (3 * (k % WIDTH) + k / WIDTH - WIDTH);
    }
    return places;
  }
}
