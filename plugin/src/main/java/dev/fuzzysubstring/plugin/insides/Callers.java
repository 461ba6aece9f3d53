package dev.fuzzysubstring.plugin.insides;

import java.util.Set;
import org.elasticsearch.index.query.NestedQueryBuilder;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightBuilder;
import org.elasticsearch.search.vectors.KnnVectorQueryBuilder;

/**
 * Elasticsearch tells a query nothing of what it stands in, so only the names on the call stack
 * show it. Without them, the choice would be between refusing good requests and letting bad ones
 * find nothing.
 */
public final class Callers {
  /**
   * These build a query in their own scope, and then run it on whichever documents have its field.
   */
  private static final Set<String> ANY_SCOPE =
      Set.of(
          KnnVectorQueryBuilder.class.getName(),
          HighlightBuilder.class.getName(),
          OuterQueries.class.getName());

  private Callers() {}

  /** Whether the query that is being built may be on a field outside its nested path. */
  public static boolean allowAnyScope() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getClassName)
                    .takeWhile(caller -> !caller.equals(NestedQueryBuilder.class.getName()))
                    .anyMatch(ANY_SCOPE::contains));
  }

  /** Whether the weight that is being made will only say what to mark in a hit. */
  public static boolean includeHighlighter() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame ->
                        frame.getClassName().startsWith("org.apache.lucene.search.uhighlight.")));
  }
}
