package dev.fuzzysubstring.rescorer.text;

import dev.fuzzysubstring.engine.symbols.Clusters;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.symbols.WordChars;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.markup.Reading;
import dev.fuzzysubstring.rescorer.text.offsets.OffsetMap;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The symbols of one value, and where in it each came from, in UTF-16 units. */
public final class SymbolText implements Clusters {
  private final Budget budget;
  private final Symbols symbols;

  /** From symbols to the text without its markup, and from the units of that to the value. */
  private final OffsetMap inPlainText;

  private final OffsetMap inValue;

  private BytesRef original = new BytesRef();
  private @Nullable String decoded;
  private @Nullable Reading reading;

  private final Edges wordEdges =
      new Edges() {
        @Override
        public boolean canStart(int index) {
          return !symbols.isInsideWord(index);
        }

        @Override
        public boolean canEnd(int index) {
          return !symbols.isInsideWord(index)
              || WordChars.mayPrecedeParticle(symbols.get(index - 1));
        }
      };

  public SymbolText(Budget budget) {
    this.budget = budget;
    this.symbols = new Symbols(budget);
    this.inPlainText = new OffsetMap(budget);
    this.inValue = new OffsetMap(budget);
  }

  public Symbols symbols() {
    return symbols;
  }

  Budget budget() {
    return budget;
  }

  /** Takes the markup out of the text that this was last cleared for, and returns the rest. */
  BytesRef strip(boolean readsFormats) {
    reading = new Reading(original, readsFormats, inValue, budget);
    return reading.plain();
  }

  /** The text without its markup, or null if that is not ignored. */
  public @Nullable Reading reading() {
    return reading;
  }

  /** Where the symbols {@code [from, to)} are in the text of {@link #reading}. */
  public Range inPlainText(int from, int to) {
    return new Range(inPlainText.start(from), inPlainText.end(to - 1));
  }

  /** Starts on the symbols of this text. */
  void clear(BytesRef text) {
    budget.hold(decoded == null ? 0 : -2L * decoded.length());
    original = text;
    decoded = null;
    if (reading != null) {
      reading.release();
      reading = null;
    }
    symbols.clear();
    inPlainText.clear();
    inValue.clear();
  }

  /** Neither starts nor ends may decrease from one symbol to the next. */
  void add(int symbol, int start, int end) {
    place(symbols.length(), start, end);
    symbols.add(symbol);
  }

  /** Gives the offsets of a symbol, at or after the last that was placed. */
  void place(int symbol, int start, int end) {
    inPlainText.place(symbol, start, end);
  }

  void extendLastTo(int end) {
    inPlainText.extend(symbols.length() - 1, end);
  }

  /** Whether the last symbol is a letter or a mark, with nothing left out since. */
  boolean endsInLetter() {
    int last = symbols.length() == 0 ? ' ' : symbols.get(symbols.length() - 1);
    return (Character.isLetter(last) || WordChars.isMark(last))
        && !symbols.isSeparated(symbols.length());
  }

  /** The places that are not inside a word. It follows this text as that changes. */
  public Edges wordEdges() {
    return wordEdges;
  }

  public int startOffset(int symbol) {
    return inValue.start(inPlainText.start(symbol));
  }

  public int endOffset(int symbol) {
    return inValue.end(inPlainText.end(symbol) - 1);
  }

  @Override
  public int start(int start, int limit) {
    int before = start;
    while (before > limit && endOffset(before - 1) > startOffset(start)) {
      before--;
    }
    return before;
  }

  @Override
  public int end(int end, int limit) {
    int after = end;
    while (after < limit && startOffset(after) < endOffset(end - 1)) {
      after++;
    }
    return after;
  }

  /** What the symbols {@code [from, to)} were folded from, while those bytes are valid. */
  public String original(int from, int to) {
    if (decoded == null) {
      budget.hold(2L * Utf8.units(original, 0, original.length));
      decoded = Utf8.decode(original);
    }
    return decoded.substring(startOffset(from), endOffset(to - 1));
  }

  /** The first symbol that starts at or after an offset, or the number of symbols. */
  public int firstSymbolFrom(int offset) {
    int low = 0;
    int high = symbols.length();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (startOffset(middle) < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
