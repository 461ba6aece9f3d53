package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.rescorer.pattern.Penalty;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import java.util.List;
import java.util.Map;

/**
 * A span of one of a document's values. It holds nothing of its pattern.
 *
 * @param text exactly the slice that the offsets name
 * @param found the same span, in symbols
 * @param pieces the offsets of each of {@link Found#pieces}
 * @param aligned the offsets of the symbols that are paired with the query's, if asked for
 * @param details what the span reports beside its place and similarity, by the names that responses
 *     use
 */
public record Occurrence(
    int valueIndex,
    String text,
    Found found,
    Penalty penalty,
    List<Range> pieces,
    List<Range> aligned,
    Map<String, Object> details) {
  /** One that has only its score. */
  Occurrence(int valueIndex, Found found, Penalty penalty) {
    this(valueIndex, "", found, penalty, List.of(), List.of(), Map.of());
  }

  public Range offsets() {
    return new Range(pieces.get(0).start(), pieces.get(pieces.size() - 1).end());
  }

  /** What the span scores. */
  public float similarity() {
    return found.similarity() - penalty.amount();
  }

  /** What the span reports, which differs if it is paired with a part of the query. */
  public float ownSimilarity() {
    return found.ownSimilarity();
  }

  /** The bytes that this holds. */
  public long bytes() {
    return 550
        + 2L * text.length()
        + 28L * aligned.size()
        + found.factors().stream().mapToLong(factor -> 90 + 2L * factor.meaning().length()).sum()
        + 520L * (found.part() == null ? 0 : found.part().pieces().size());
  }
}
