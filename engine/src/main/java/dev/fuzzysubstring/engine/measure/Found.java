package dev.fuzzysubstring.engine.measure;

import dev.fuzzysubstring.engine.internal.seaweed.Planner.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A span, with what explains it.
 *
 * @param score the LCS length, or under Levenshtein the query's length less the edits
 * @param plan how the region around it was combed; null unless it was
 * @param part null unless a part of the query is enough
 * @param factors the numbers in its similarity, if they cannot be told from its score
 */
public record Found(
    int start,
    int end,
    int score,
    float similarity,
    @Nullable Plan plan,
    @Nullable Part part,
    List<Metric.Factor> factors) {
  /**
   * The part of the query that is paired with a span, what they share, and how similar they are.
   *
   * @param pieces in the order of the text; none unless pieces are joined
   */
  public record Part(
      int start, int end, long points, float shared, float similarity, List<Found> pieces) {}

  /** A span that is paired with the whole query. */
  public Found(int start, int end, int score, float similarity, @Nullable Plan plan) {
    this(start, end, score, similarity, plan, null, List.of());
  }

  /** The similarity to the part of the query that the span is paired with, or else to all of it. */
  public float ownSimilarity() {
    return part == null ? similarity : part.similarity;
  }

  /** The pieces that this span was joined from, in the order of the text, or else the span. */
  public List<Found> pieces() {
    return part == null || part.pieces.isEmpty() ? List.of(this) : part.pieces;
  }

  public int length() {
    return end - start;
  }
}
