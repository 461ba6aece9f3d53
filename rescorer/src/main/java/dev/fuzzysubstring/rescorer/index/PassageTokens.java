package dev.fuzzysubstring.rescorer.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.ByteBlockPool;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;

/**
 * A document's terms under {@code passages}. A position is a passage's number, and holds each gram
 * that starts in that passage once. The first position also has the stamp, and each other one
 * {@link GramFormat#FURTHER_PASSAGE}.
 */
final class PassageTokens extends TokenStream {
  private static final int GRAM_SLOTS = 4096;

  private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);

  private final Passages passages;
  private final CharUnit unit;
  private final BytesRef stamp;

  private final SymbolText text = new SymbolText(Budget.unlimited());
  private final int size;
  private final BytesRefHash grams =
      new BytesRefHash(
          new ByteBlockPool(new ByteBlockPool.DirectAllocator()),
          GRAM_SLOTS,
          new BytesRefHash.DirectBytesStartArray(GRAM_SLOTS));
  private final BytesRef gram = new BytesRef();
  private int passage;
  private int emitted;

  // The value in hand, and how far it has been cut up: in UTF-16 units and symbols.
  private int valueIndex;
  private int units;
  private int symbol;

  PassageTokens(Passages passages, CharUnit unit, int size, BytesRef stamp) {
    this.passages = passages;
    this.unit = unit;
    this.stamp = stamp;
    this.size = size;
  }

  @Override
  public void reset() {
    passage = 0;
    valueIndex = -1;
    clearGrams();
  }

  @Override
  public boolean incrementToken() {
    if (emitted < grams.size()) {
      term.setBytesRef(grams.get(emitted++, gram));
      increment.setPositionIncrement(0);
      return true;
    } else if (passage == passages.count()) {
      return false;
    }
    term.setBytesRef(passage == 0 ? stamp : GramFormat.FURTHER_PASSAGE);
    increment.setPositionIncrement(1);
    clearGrams();
    passages.stretches(passage++).forEach(this::addGrams);
    return true;
  }

  private void addGrams(Stretch stretch) {
    BytesRef value = passages.values().get(stretch.valueIndex());
    if (stretch.valueIndex() != valueIndex) {
      valueIndex = stretch.valueIndex();
      unit.read(value, text);
      units = 0;
      symbol = 0;
    }
    int first = symbol;
    units += Utf8.units(value, stretch.from(), stretch.to());
    symbol = text.firstSymbolFrom(units);
    // The last grams of a value are short.
    int[] symbols =
        text.symbols().toArray(first, Math.min(text.symbols().length(), symbol + size - 1));
    BytesRef slice = new BytesRef(new String(symbols, 0, symbols.length).getBytes(UTF_8));
    int[] starts = new int[symbols.length + 1];
    for (int k = 0; k < symbols.length; k++) {
      starts[k + 1] = Utf8.nextBoundary(slice, starts[k] + 1);
    }
    for (int k = 0; k < symbol - first; k++) {
      slice.offset = starts[k];
      slice.length = starts[Math.min(symbols.length, k + size)] - starts[k];
      grams.add(slice);
    }
  }

  private void clearGrams() {
    if (grams.size() > 0) {
      grams.clear();
      grams.reinit();
    }
    emitted = 0;
  }
}
