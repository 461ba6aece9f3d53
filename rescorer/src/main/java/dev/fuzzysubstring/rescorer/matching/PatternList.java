package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.rescorer.text.Unit;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Many queries under the same parameters, of which the best counts. Safe to share between threads.
 */
public final class PatternList implements Sought {
  /** One of the queries, with spellings to exclude for it alone. */
  public record Entry(String query, @Nullable String name, List<String> exclude) {
    /** Its name, or else its text. */
    public String label() {
      return name == null ? query : name;
    }
  }

  final CompiledList compiled;
  private final @Nullable CommonWords commonWords;

  /** Takes what holds for every entry, with an empty query. */
  public PatternList(CompiledPattern.Spec shared, List<Entry> entries) {
    this(CompiledList.of(new CompiledList.Source(shared, entries)), null);
  }

  private PatternList(CompiledList compiled, @Nullable CommonWords commonWords) {
    this.compiled = compiled;
    this.commonWords = commonWords;
  }

  /** Names the entry that a clause would have refused. */
  public static IllegalArgumentException refusal(int index, IllegalArgumentException cause) {
    // Not as a cause, since Elasticsearch would report only that.
    return new IllegalArgumentException(
        "entry [" + index + "] of [queries]: " + cause.getMessage());
  }

  public List<Entry> entries() {
    return compiled.source.entries();
  }

  public CompiledPattern pattern(int index) {
    return compiled.pattern(index).penalising(commonWords);
  }

  @Override
  public Unit unit() {
    return compiled.source.shared().unit();
  }

  @Override
  public long bytes() {
    return compiled.bytes();
  }

  @Override
  public PatternList penalising(@Nullable CommonWords common) {
    return new PatternList(compiled, common);
  }

  @Override
  public String toString() {
    return entries().size() + " queries";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PatternList that
        && compiled.source.equals(that.compiled.source)
        && Objects.equals(commonWords, that.commonWords);
  }

  @Override
  public int hashCode() {
    return entries().size();
  }
}
