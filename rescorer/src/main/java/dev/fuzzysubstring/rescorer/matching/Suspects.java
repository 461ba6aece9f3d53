package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.Unit;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The entries of a list that may match one document, and where. */
final class Suspects {
  private static final int BYTES_PER_ENTRY = 150;

  /** An entry with more places than this is looked for everywhere. */
  private static final int MOST_PLACES = 64;

  private static final int BYTES_PER_PLACE = 64;

  /** A stretch is made of whole strides of so many UTF-16 units. */
  private static final int STRIDE = 8;

  /** UTF-16 offsets of a symbol. */
  private record Place(int valueIndex, int start, int end) {}

  private final List<BytesRef> values;
  private final Budget budget;
  private final boolean locates;

  /** By entry. One without places may match anywhere. */
  private final SortedMap<Integer, List<Place>> found = new TreeMap<>();

  private final Map<Integer, int[]> byteOffsets = new HashMap<>();

  /** Text with markup can only be folded whole, so places in it are of no use. */
  Suspects(List<BytesRef> values, Unit unit, Budget budget) {
    this.values = values;
    this.budget = budget;
    locates = !unit.stripsMarkup();
  }

  void addAnywhere(int entry) {
    placesOf(entry);
  }

  void add(int entry, int valueIndex, SymbolText text, int symbol) {
    List<Place> places = placesOf(entry);
    if (locates && places.size() <= MOST_PLACES) {
      budget.hold(BYTES_PER_PLACE);
      places.add(new Place(valueIndex, text.startOffset(symbol), text.endOffset(symbol)));
    }
  }

  /** Ascending. */
  Set<Integer> entries() {
    return found.keySet();
  }

  /** As a {@link Filter} gives them. */
  @Nullable List<Stretch> stretchesOf(int entry) {
    List<Place> places = placesOf(entry);
    if (places.isEmpty() || places.size() > MOST_PLACES) {
      return null;
    }
    places.sort(
        Comparator.comparingInt(Place::valueIndex)
            .thenComparingInt(Place::start)
            .thenComparingInt(Place::end));
    List<Stretch> stretches = new ArrayList<>(places.size());
    for (Place place : places) {
      int[] marks = byteOffsets.computeIfAbsent(place.valueIndex, this::mark);
      stretches.add(
          new Stretch(
              place.valueIndex,
              marks[place.start / STRIDE],
              marks[(place.end + STRIDE - 1) / STRIDE]));
    }
    return stretches;
  }

  private List<Place> placesOf(int entry) {
    return found.computeIfAbsent(
        entry,
        unused -> {
          budget.hold(BYTES_PER_ENTRY);
          return new ArrayList<>(2);
        });
  }

  /** Where each stride of a value starts, in bytes, and then its end. */
  private int[] mark(int valueIndex) {
    BytesRef value = values.get(valueIndex);
    int[] marks = budget.ints(new int[0], value.length / STRIDE + 2);
    Arrays.fill(marks, value.length);
    for (int at = 0, units = 0, next = 0; at < value.length; ) {
      if (units >= next * STRIDE) {
        marks[next++] = at;
      }
      int sequence = Utf8.read(value.bytes, value.offset + at, value.offset + value.length);
      units += Character.charCount(Utf8.codePoint(sequence));
      at += Utf8.length(sequence);
    }
    return marks;
  }
}
