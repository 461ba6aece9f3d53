package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.seeds.ListTable;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.documents.Suspects;
import dev.fuzzysubstring.rescorer.pattern.Spec;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The symbols of one document's values, folded when first asked for and then kept. */
final class FoldedValues {
  private static final int BYTES_PER_VALUE = 48;
  private static final List<Stretch> ONE_VALUE = List.of(Stretch.whole(0));

  /**
   * The first so many values stay folded, and so do long ones. The others take turns in one slot.
   */
  private static final int FIRST_VALUES = 8;

  private static final int LONG_VALUE = 1024;
  private static final int BYTES_PER_SLOT = 600;

  private static final class Slot {
    final SymbolText text;
    @Nullable Unit unit;
    int valueIndex;

    Slot(Budget budget) {
      budget.hold(BYTES_PER_SLOT);
      text = new SymbolText(budget);
    }
  }

  final Budget budget;

  /** The buffer that a part of a value is folded into. */
  final SymbolText excerpt;

  private final Map<Integer, Slot> slots = new HashMap<>();
  private List<BytesRef> values = List.of();
  private long valueBytes;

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
      slots.forEach((index, slot) -> slot.unit = null);
    }
  }

  BytesRef value(int valueIndex) {
    return values.get(valueIndex);
  }

  /** A stretch for each value. */
  List<Stretch> whole() {
    return values.size() == 1
        ? ONE_VALUE
        : IntStream.range(0, values.size()).mapToObj(Stretch::whole).toList();
  }

  /** The entries that have a seed in the values, and where. What those take is held in a budget. */
  Map<Integer, List<Stretch>> findSeeds(ListTable table, Spec spec, Budget places) {
    Map<Integer, List<Stretch>> found = new HashMap<>();
    ListTable.Scan scan = table.newScan(places);
    for (int index = 0; index < values.size(); index++) {
      int valueIndex = index;
      SymbolText text = get(spec.unit(), index);
      scan.run(
          text.symbols(),
          spec.wholeWords() ? text.wordEdges() : Edges.ANY,
          (entry, symbol) -> {
            List<Stretch> own = found.computeIfAbsent(entry, unused -> new ArrayList<>(1));
            int count = own.size();
            // Seeds come in order to within a word of bits. The more an entry has, the further
            // apart they are joined, so that a common one takes little room.
            new Stretch(valueIndex, symbol, symbol + 1, true).addTo(own, Long.SIZE + 4L * count);
            places.hold(
                (count == 0 ? Suspects.BYTES_PER_ENTRY : 0)
                    + (long) Stretch.BYTES * (own.size() - count));
          });
    }
    return found;
  }

  SymbolText get(Unit unit, int valueIndex) {
    boolean stays = valueIndex < FIRST_VALUES || values.get(valueIndex).length >= LONG_VALUE;
    Slot slot = slots.computeIfAbsent(stays ? valueIndex : -1, unused -> new Slot(budget));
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
