package dev.fuzzysubstring.rescorer.internal.match;

import dev.fuzzysubstring.engine.internal.span.GramBound;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.BytesRef;

/**
 * How many of a query's grams every match holds, as {@link GramBound} proves.
 *
 * @param positions for each distinct gram, at how many positions the query has it
 * @param needed the least sum of those in a match; 0 or less rules nothing out
 */
public record NeededGrams(Map<BytesRef, Integer> positions, long needed) {
  /** Each open posting list takes a few kilobytes. Grams past this many are assumed present. */
  private static final int MAX_POSTINGS = 256;

  static NeededGrams of(CompiledPattern pattern, int size) {
    int[] symbols = pattern.symbols();
    long needed = GramBound.sharedGrams(symbols.length, size, pattern.criteria());
    Map<BytesRef, Integer> positions = new HashMap<>();
    for (int i = 0; i + size <= symbols.length && needed > 0; i++) {
      BytesRef gram = new BytesRef(new String(symbols, i, size));
      if (positions.size() < MAX_POSTINGS || positions.containsKey(gram)) {
        positions.merge(gram, 1, Integer::sum);
      } else {
        needed--;
      }
    }
    return new NeededGrams(positions, needed);
  }
}
