package dev.fuzzysubstring.engine.measure;

import dev.fuzzysubstring.engine.internal.seaweed.Planner.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A span, with what explains it.
 *
 * @param score the LCS length, or under Levenshtein the query's length less the edits
 * @param plan how the region around it was combed; null unless it was
 * @param part null unless a part of the query is enough
 */
public record Found(
    int start, int end, int score, float similarity, @Nullable Plan plan, @Nullable Part part) {
  /**
   * The part of the query that is paired with a span, what they share, and how similar they are.
   */
  public record Part(int start, int end, long points, float shared, float similarity) {}

  /** Of the whole query. */
  public Found(int start, int end, int score, float similarity, @Nullable Plan plan) {
    this(start, end, score, similarity, plan, null);
  }

  /** As {@link #similarity}, which is what it scores; or that of the pair, if it has a part. */
  public float ownSimilarity() {
    return part == null ? similarity : part.similarity;
  }

  public int length() {
    return end - start;
  }
}
