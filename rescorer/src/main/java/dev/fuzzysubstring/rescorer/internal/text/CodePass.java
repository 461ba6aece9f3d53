package dev.fuzzysubstring.rescorer.internal.text;

import static dev.fuzzysubstring.rescorer.internal.text.FoldingTable.CODE_POINT;
import static dev.fuzzysubstring.rescorer.internal.text.FoldingTable.DROPPED;
import static dev.fuzzysubstring.rescorer.internal.text.FoldingTable.JAMO;
import static dev.fuzzysubstring.rescorer.internal.text.FoldingTable.MARK;
import static dev.fuzzysubstring.rescorer.internal.text.FoldingTable.SINGLE;
import static dev.fuzzysubstring.rescorer.internal.text.FoldingTable.SPACE;

import dev.fuzzysubstring.engine.internal.Alphabet;
import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.sieve.Codes;
import dev.fuzzysubstring.engine.internal.sieve.Translator;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Folds well-formed UTF-8 into the sieve's {@link Codes}: the symbols of {@link FoldingPass}, as
 * classes and without offsets. For one thread, and one query at a time.
 */
public final class CodePass {
  /** The most bytes in one call. */
  public static final int MAX_BYTES = 2048;

  /** No character folds to more symbols than this for each of its bytes. */
  public static final int MAX_GROWTH = 6;

  /** After so many characters of one or two bytes, vectors are worth another try. */
  private static final int SHORT_RUN = 12;

  private static final int START = Codes.PADDING;

  private final byte[] text = new byte[START + MAX_BYTES + Codes.PADDING];
  private final byte[] codes = new byte[MAX_GROWTH * MAX_BYTES + Codes.PADDING];
  private final SymbolText cluster = new SymbolText(Budget.unlimited());

  /** By code point, filled in as characters are seen. */
  private final byte[] table = new byte[Character.MIN_SUPPLEMENTARY_CODE_POINT];

  private CharUnit unit = new CharUnit(Set.of());
  private @Nullable Alphabet alphabet;

  // The next byte and the end of the text, and the number of codes so far.
  private int at;
  private int end;
  private int length;

  public void prepare(CharUnit unit, Alphabet alphabet) {
    if (this.alphabet != alphabet) {
      this.unit = unit;
      this.alphabet = alphabet;
      Arrays.fill(table, Codes.UNKNOWN);
      IntStream.range(0, 0x80).forEach(this::learn);
    }
  }

  /** Valid until the next call of {@link #run}. */
  public byte[] codes() {
    return codes;
  }

  /** Takes a part of a value between two cuts, and returns the number of codes. */
  public int run(BytesRef value, int from, int to) {
    System.arraycopy(value.bytes, value.offset + from, text, START, to - from);
    at = START;
    end = START + to - from;
    length = 0;
    while (true) {
      int done = Translator.translate(text, at, end, table, codes, length);
      at += done;
      length += done;
      if (at == end) {
        return length;
      }
      for (; !canCut(at); at--) {
        length--;
      }
      while (at < end && !(takeKnown() && canCut(at))) {
        takeOther();
      }
    }
  }

  /** Takes characters that the table knows, and says whether it ended in a run of short ones. */
  private boolean takeKnown() {
    int next = at;
    int count = length;
    int run = 0;
    while (next < end && run < SHORT_RUN) {
      int lead = text[next];
      int bytes;
      byte code;
      if ((lead & 0xF0) == 0xE0) {
        code = table[(lead & 0x0F) << 12 | (text[next + 1] & 0x3F) << 6 | (text[next + 2] & 0x3F)];
        bytes = 3;
        run = 0;
      } else if (lead >= 0) {
        code = table[lead];
        bytes = 1;
        run++;
      } else {
        code =
            (lead & 0xE0) == 0xC0
                ? table[(lead & 0x1F) << 6 | (text[next + 1] & 0x3F)]
                : Codes.UNKNOWN;
        bytes = 2;
        run++;
      }
      if (code == Codes.UNKNOWN) {
        run = 0;
        break;
      }
      codes[count++] = code;
      next += bytes;
    }
    at = next;
    length = count;
    return run == SHORT_RUN;
  }

  /**
   * Learns the next character, or else folds its whole cluster, for which it may have to go back.
   */
  private void takeOther() {
    if (at == end) {
      return;
    }
    int codePoint = Utf8.codePoint(Utf8.read(text, at, end));
    if (codePoint < table.length && learn(codePoint)) {
      return;
    }
    int stop = at + 1;
    while (!canCut(stop)) {
      stop++;
    }
    while (!canCut(at)) {
      length -= Utf8.isContinuation(text[--at]) ? 0 : 1;
    }
    unit.read(new BytesRef(text, at, stop - at), cluster);
    for (int k = 0; k < cluster.symbols().length(); k++) {
      codes[length++] = code(FoldingTable.ofFolded(cluster.symbols().get(k)));
    }
    at = stop;
  }

  /** Says whether the character always has the same code, which the table then holds. */
  private boolean learn(int codePoint) {
    int entry = unit.options().table().get(codePoint);
    if ((entry & DROPPED) != 0) {
      table[codePoint] = Codes.NOTHING;
    } else if ((entry & (SINGLE | MARK | JAMO)) == SINGLE) {
      table[codePoint] = code(entry);
    }
    return table[codePoint] != Codes.UNKNOWN;
  }

  private byte code(int entry) {
    Alphabet query = Objects.requireNonNull(alphabet);
    if ((entry & unit.options().unwanted()) != 0) {
      return Codes.NOTHING;
    }
    return unit.options().joinsSpaces() && (entry & SPACE) != 0
        ? (byte) (Codes.classOf(' ', query) | Codes.JOINS)
        : Codes.classOf(entry & CODE_POINT, query);
  }

  private boolean canCut(int offset) {
    return offset == START || offset == end || unit.startsCluster(text, offset, end);
  }
}
