package dev.fuzzysubstring.rescorer.pattern;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.seeds.ListTable;
import dev.fuzzysubstring.rescorer.documents.Suspects;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.lucene.search.Explanation;
import org.jspecify.annotations.Nullable;

/**
 * A few entries that must all match, close together. Each is left to the sieve, which is quicker
 * than seeds for so few.
 */
public final class Near implements Sought {
  /** Choosing spans that do not overlap takes time in 2 to the power of this. */
  private static final int MOST_ENTRIES = 8;

  private final PatternList list;
  private final int distance;
  private final List<CompiledPattern> patterns;
  private final Suspects all;

  /** The distance and the list's size must be {@linkplain #requireValid valid}. */
  public Near(PatternList list, int distance) {
    this(list, distance, IntStream.range(0, list.size()).mapToObj(list::pattern).toList());
  }

  private Near(PatternList list, int distance, List<CompiledPattern> patterns) {
    this.list = list;
    this.distance = distance;
    this.patterns = patterns;
    all = new Suspects(IntStream.range(0, list.size()).toArray(), Map.of());
  }

  public static void requireValid(int distance, int entries) {
    if (distance < 0) {
      throw new IllegalArgumentException("[near] must be 0 or more, got [" + distance + "]");
    } else if (entries < 2 || entries > MOST_ENTRIES) {
      throw new IllegalArgumentException(
          "[near] needs [queries], with 2 to "
              + MOST_ENTRIES
              + " entries"
              + (entries == 0 ? "" : ", got " + entries));
    }
  }

  @Override
  public Spec spec() {
    return list.spec();
  }

  @Override
  public CompiledPattern pattern(int entry) {
    return patterns.get(entry);
  }

  @Override
  public List<CompiledPattern> required() {
    return patterns;
  }

  @Override
  public OptionalInt near() {
    return OptionalInt.of(distance);
  }

  @Override
  public @Nullable ListTable seeds(Guard guard) {
    return null;
  }

  @Override
  public Suspects loose(Guard guard) {
    return all;
  }

  @Override
  public boolean maySieve() {
    return patterns.stream().anyMatch(CompiledPattern::maySieve);
  }

  @Override
  public String label(int entry) {
    return list.label(entry);
  }

  @Override
  public Map<String, Object> identify(int entry) {
    return list.identify(entry);
  }

  @Override
  public Explanation explain(int entry, Explanation best) {
    return Explanation.match(best.getValue(), "entry [" + entry + "] of [queries]:", best);
  }

  @Override
  public Near penalising(@Nullable CommonWords common) {
    return new Near(
        list.penalising(common),
        distance,
        patterns.stream().map(pattern -> pattern.penalising(common)).toList());
  }

  @Override
  public long ramBytesUsed() {
    return list.ramBytesUsed() + patterns.stream().mapToLong(CompiledPattern::ramBytesUsed).sum();
  }

  @Override
  public String toString() {
    return patterns + " within " + distance;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Near that && distance == that.distance && list.equals(that.list);
  }

  @Override
  public int hashCode() {
    return Objects.hash(list, distance);
  }
}
