package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.Stretch;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.BytesRef;

/**
 * A document's terms under {@code passages}. A position is a passage's number, and holds each gram
 * that starts in that passage once. The first position also has the stamp, and each other one
 * {@link GramFormat#FURTHER_PASSAGE}.
 */
final class PassageTokens extends TokenStream {
  private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);

  private final Passages passages;
  private final CharUnit unit;
  private final BytesRef stamp;

  private final SymbolText text = new SymbolText(Budget.unlimited());
  private final DistinctGrams grams;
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
    this.grams = new DistinctGrams(size);
  }

  @Override
  public void reset() {
    passage = 0;
    valueIndex = -1;
    grams.clear();
    emitted = 0;
  }

  @Override
  public boolean incrementToken() {
    if (emitted < grams.size()) {
      term.setBytesRef(grams.get(emitted++));
      increment.setPositionIncrement(0);
      return true;
    } else if (passage == passages.count()) {
      return false;
    }
    term.setBytesRef(passage == 0 ? stamp : GramFormat.FURTHER_PASSAGE);
    increment.setPositionIncrement(1);
    grams.clear();
    emitted = 0;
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
    grams.add(text.symbols(), first, symbol);
  }
}
