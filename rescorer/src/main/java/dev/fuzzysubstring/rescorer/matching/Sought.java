package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.rescorer.text.Unit;
import org.jspecify.annotations.Nullable;

/** What a clause looks for: one pattern, or any of a list. */
public sealed interface Sought permits CompiledPattern, PatternList {
  Unit unit();

  /** What it keeps, at most. */
  long bytes();

  /** The same, with a penalty for near misses that are common words, unless that is null or 0. */
  Sought penalising(@Nullable CommonWords common);
}
