package dev.fuzzysubstring.engine.internal.span;

import dev.fuzzysubstring.engine.internal.seaweed.Planner.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A span, with what explains it.
 *
 * @param score the LCS length, or under Levenshtein the query's length less the edits
 * @param plan how the region around it was combed; null under Levenshtein
 */
public record Found(int start, int end, int score, float similarity, @Nullable Plan plan) {
  public int length() {
    return end - start;
  }
}
