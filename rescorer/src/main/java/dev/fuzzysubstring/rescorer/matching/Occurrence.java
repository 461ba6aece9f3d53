package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.rescorer.pattern.Penalty;
import dev.fuzzysubstring.rescorer.text.markup.Position;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A span of one of a document's values. It holds nothing of its pattern.
 *
 * @param text exactly the slice that the offsets name
 * @param found the same span, in symbols
 * @param pieces the offsets of each of {@link Found#pieces}
 * @param aligned the offsets of the symbols that are paired with the query's, if asked for
 * @param details what the span reports beside its place and similarity, by the names that responses
 *     use
 * @param plain null unless markup is ignored
 */
public record Occurrence(
    int valueIndex,
    String text,
    Found found,
    Penalty penalty,
    List<Range> pieces,
    List<Range> aligned,
    Map<String, Object> details,
    @Nullable Plain plain) {

  /**
   * The span in its value without the markup.
   *
   * @param text as a person reads it
   * @param pieces as the span's own, but with offsets in that text; likewise {@code aligned}
   */
  public record Plain(String text, Position position, List<Range> pieces, List<Range> aligned) {
    long bytes() {
      return 200
          + 2L * text.length()
          + 60L * position.boxes().size()
          + 28L * (pieces.size() + aligned.size());
    }
  }

  /** One that has only its score. */
  Occurrence(int valueIndex, Found found, Penalty penalty) {
    this(valueIndex, "", found, penalty, List.of(), List.of(), Map.of(), null);
  }

  /** The same span, at other offsets. */
  public Occurrence at(List<Range> otherPieces, List<Range> otherAligned) {
    return new Occurrence(
        valueIndex, text, found, penalty, otherPieces, otherAligned, details, null);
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
    return (pieces.isEmpty() ? 300 : 550)
        + (plain == null ? 0 : plain.bytes())
        + 2L * text.length()
        + 28L * aligned.size()
        + found.factors().stream().mapToLong(factor -> 90 + 2L * factor.meaning().length()).sum()
        + 520L * (found.part() == null ? 0 : found.part().pieces().size());
  }
}
