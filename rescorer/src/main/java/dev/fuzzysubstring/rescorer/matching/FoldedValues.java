package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.pieces.PieceScan;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.Unit;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The symbols of one document's values, folded when first asked for and then kept. */
final class FoldedValues {
  private static final int BYTES_PER_VALUE = 48;

  /** So many values are kept. The others take turns in the last slot. */
  private static final int SLOTS = 8;

  private static final class Slot {
    final SymbolText text;
    @Nullable Unit unit;
    int valueIndex;

    Slot(Budget budget) {
      text = new SymbolText(budget);
    }
  }

  final Budget budget;

  /** For a part of a value. */
  final SymbolText excerpt;

  private final List<Slot> slots = new ArrayList<>();
  private List<BytesRef> values = List.of();
  private long valueBytes;
  private @Nullable PieceScan pieces;

  FoldedValues(Guard guard) {
    budget = new Budget(guard);
    excerpt = new SymbolText(budget);
  }

  /** Keeps what is folded if these are the very same values. */
  @SuppressWarnings("ReferenceEquality")
  void moveTo(List<BytesRef> next) {
    if (next != values) {
      long bytes = 0;
      for (BytesRef value : next) {
        bytes += value.length + BYTES_PER_VALUE;
      }
      budget.hold(bytes - valueBytes);
      valueBytes = bytes;
      values = next;
      slots.forEach(slot -> slot.unit = null);
    }
  }

  /** Its buffers grow with the text, and go with these. */
  PieceScan pieces() {
    if (pieces == null) {
      pieces = new PieceScan(budget);
    }
    return pieces;
  }

  SymbolText get(Unit unit, int valueIndex) {
    int index = Math.min(valueIndex, SLOTS - 1);
    while (index >= slots.size()) {
      slots.add(new Slot(budget));
    }
    Slot slot = slots.get(index);
    if (slot.valueIndex != valueIndex || !unit.equals(slot.unit)) {
      // In case the guard stops it midway.
      slot.unit = null;
      unit.read(values.get(valueIndex), slot.text);
      slot.unit = unit;
      slot.valueIndex = valueIndex;
    }
    budget.spend(100);
    return slot.text;
  }
}
