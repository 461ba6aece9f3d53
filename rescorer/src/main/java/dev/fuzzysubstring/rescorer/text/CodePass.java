package dev.fuzzysubstring.rescorer.text;

import static dev.fuzzysubstring.rescorer.text.FoldingTable.CODE_POINT;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.DROPPED;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.JAMO;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.MARK;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.SINGLE;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.SPACE;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.sieve.Codes;
import dev.fuzzysubstring.engine.sieve.SieveTarget;
import dev.fuzzysubstring.engine.sieve.Translator;
import dev.fuzzysubstring.engine.sieve.TripleTranslator;
import dev.fuzzysubstring.engine.symbols.WordChars;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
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

  /** The most symbols that follow the first of a cluster, if each is a character. */
  public static final int MAX_MARKS = FoldingPass.MAX_MARKS;

  /**
   * After so many characters of one or two bytes, or before a letter of three, vectors are worth
   * another try.
   */
  private static final int SHORT_RUN = 12;

  private static final int START = 64;

  private static final int FIRST_MARK = 0x0300;
  private static final VarHandle FOUR_BYTES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private final byte[] text = new byte[START + MAX_BYTES + Codes.PADDING];
  private final byte[] codes = new byte[MAX_GROWTH * MAX_BYTES + Codes.PADDING];
  private final Translator translator = new Translator(this::writeInContext);
  private final TripleTranslator triples = new TripleTranslator();
  private final SymbolText cluster = new SymbolText(Budget.unlimited());

  /** The code of each code point, filled in as characters are seen. */
  private final byte[] table = new byte[Character.MIN_SUPPLEMENTARY_CODE_POINT];

  private CharUnit unit = new CharUnit(Set.of());
  private @Nullable SieveTarget target;

  // The next byte and the end of the text, and the number of codes so far.
  private int at;
  private int end;
  private int length;
  private boolean oneByOne;
  private int byTriples;

  /** The query as the sieve takes it, or null if that cannot help. */
  public static @Nullable SieveTarget targetOf(
      CharUnit unit, int[] query, Criteria criteria, Metric metric, boolean wholeWords) {
    // What is left out parts words, and the codes do not show where.
    IntPredicate wordParts =
        wholeWords && unit.options().unwanted() == 0
            ? symbol ->
                symbol != FIRST_MARK
                    && WordChars.isWordPart(symbol)
                    && !WordChars.mayPrecedeParticle(symbol)
            : symbol -> false;
    SieveTarget weighted = SieveTarget.weighted(query, criteria, metric, wordParts);
    return weighted != null && IntStream.of(weighted.symbols()).noneMatch(CodePass::reorders)
        ? weighted
        : SieveTarget.of(IntStream.of(query).map(CodePass::representative).toArray(), metric);
  }

  /** Marks that can change places count as one symbol, so that their order does not matter. */
  public static int representative(int symbol) {
    return reorders(symbol) ? FIRST_MARK : symbol;
  }

  private static boolean reorders(int symbol) {
    return symbol >= FIRST_MARK && Marks.reorders(symbol);
  }

  public void prepare(CharUnit unit, SieveTarget target) {
    translator.reset();
    if (this.target != target) {
      this.unit = unit;
      this.target = target;

      triples.prepare(target.symbols());
      Arrays.fill(table, Codes.UNKNOWN);
      IntStream.range(0, 0x80).forEach(this::learn);
    }
  }

  /** The codes that the last {@link #run} wrote. */
  public byte[] codes() {
    return codes;
  }

  /** Whether each symbol of the last run came from a character of its own. */
  public boolean wasOneByOne() {
    return oneByOne;
  }

  /** How many characters have gone through {@link TripleTranslator}. */
  public int byTriples() {
    return byTriples;
  }

  /** Takes a part of a value between two cuts, and returns the number of codes. */
  public int run(BytesRef value, int from, int to) {
    System.arraycopy(value.bytes, value.offset + from, text, START, to - from);
    at = START;
    end = START + to - from;
    text[end] = 0;
    length = 0;
    oneByOne = true;
    while (true) {
      int done =
          Translator.takes(text[at])
              ? translator.translate(text, at, end, table, codes, length)
              : 0;
      at += done;
      length += done;
      if (at == end) {
        return length;
      } else if (dropsHyphens() && takeHyphen()) {
        continue;
      }
      for (; !canCut(at); at--) {
        length--;
      }
      while (at < end && !(takeKnown() && canCut(at))) {
        takeOther();
      }
    }
  }

  /**
   * Takes a hyphen, and what goes with it, if ASCII around it decides. Writes a code for each byte.
   */
  private boolean takeHyphen() {
    int sequence = Utf8.read(text, at, end);
    int entry = unit.options().table().get(Utf8.codePoint(sequence));
    if ((entry & FoldingTable.HYPHEN) == 0) {
      return false;
    }
    byte before = text[at - 1];
    int after = at + Utf8.length(sequence);
    int next = after;
    while (isBlank(text[next])) {
      next++;
    }
    if (!(isBlank(before) || PlainAscii.isPrintable(before))
        || !PlainAscii.isPrintable(text[next])) {
      return false;
    }
    boolean goes = Character.isLetter(before) && Character.isLetter(text[next]);
    for (int stop = goes ? next : after; at < stop; at++) {
      codes[length++] = goes || at + 1 < stop ? Codes.NOTHING : code(entry);
    }
    return true;
  }

  private boolean dropsHyphens() {
    return unit.options().hyphen() != 0;
  }

  private static boolean isBlank(byte next) {
    return next == ' ' || next == '\n' || next == '\r';
  }

  /** Takes characters that the table knows, and says whether it ended in a run of short ones. */
  private boolean takeKnown() {
    for (int run = 0; run < SHORT_RUN; run++) {
      if (at < end && startsTriple(text[at])) {
        if (run > 0 && Translator.takes(text[at]) && canCut(at)) {
          return true;
        }
        takeTriples();
        run = 0;
      }
      int lead = text[at];
      int codePoint = lead >= 0 ? lead : ((lead & 0x1F) << 6) | (text[at + 1] & 0x3F);
      if (at == end || (lead & 0xE0) == 0xE0 || table[codePoint] == Codes.UNKNOWN) {
        return false;
      }
      codes[length++] = table[codePoint];
      at += lead >= 0 ? 1 : 2;
    }
    return true;
  }

  /** Takes known characters of three bytes: by vectors, unless spaces or digits soon part them. */
  private void takeTriples() {
    int first = at;
    int written = length;
    boolean longRun =
        startsTriple(text[first + 9])
            && startsTriple(text[first + 18])
            && startsTriple(text[first + 27]);
    int count = longRun ? triples.translate(text, first, end, table, codes, written) : 0;
    byTriples += count;
    int most = longRun ? 0 : (end - first) / 3;
    for (; count < most; count++) {
      int bytes = (int) FOUR_BYTES.get(text, first + 3 * count);
      byte code =
          table[((bytes >>> 12) & 0xF000) | ((bytes >>> 10) & 0xFC0) | ((bytes >>> 8) & 0x3F)];
      if ((bytes >>> 28) != 0xE || code == Codes.UNKNOWN) {
        break;
      }
      codes[written + count] = code;
    }
    at += 3 * count;
    length += count;
  }

  private static boolean startsTriple(byte lead) {
    return (lead & 0xF0) == 0xE0;
  }

  private boolean writeInContext(int codePoint, int start, int into) {
    if (learn(codePoint)) {
      codes[into + 2] = table[codePoint];
      return true;
    }
    int previous = start - 1;
    while (previous > START && Utf8.isContinuation(text[previous])) {
      previous--;
    }
    int before = start == START ? ' ' : Utf8.codePoint(Utf8.read(text, previous, end));
    int[] symbols = unit.options().table().syllableParts.symbolsOf(codePoint, before);
    for (int k = 0; k < symbols.length; k++) {
      codes[into + 3 - symbols.length + k] = Objects.requireNonNull(target).classOf(symbols[k]);
    }
    oneByOne &= symbols.length <= 1;
    return symbols.length > 0;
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
    oneByOne = false;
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
    if (codePoint == Hyphens.SOFT || (entry & unit.options().hyphen()) != 0) {
      return false;
    } else if ((entry & (DROPPED | FoldingTable.VANISHES)) != 0) {
      table[codePoint] = Codes.NOTHING;
    } else if ((entry & (SINGLE | MARK | JAMO)) == SINGLE || (entry & FoldingTable.INERT) != 0) {
      table[codePoint] = code(entry);
    }
    return table[codePoint] != Codes.UNKNOWN;
  }

  private byte code(int entry) {
    SieveTarget query = Objects.requireNonNull(target);
    if ((entry & unit.options().unwanted()) != 0) {
      return Codes.NOTHING;
    }
    return unit.options().joinsSpaces() && (entry & SPACE) != 0
        ? (byte) (query.classOf(' ') | Codes.JOINS)
        : query.classOf(representative(entry & CODE_POINT));
  }

  private boolean canCut(int offset) {
    return offset == START || offset == end || unit.canCut(text, offset, end);
  }
}
