package dev.fuzzysubstring.engine;

/** How seaweeds are combed. All choices give the same result and differ only in speed. */
public enum Algorithm {
  /** Chooses from the sizes, the match count and the run counts of the two sequences. */
  AUTO,
  /** Visits every cell: O(mn). */
  DENSE,
  /** Skips match-free rows, columns and blocks: O(n√r) for r matching pairs. */
  SPARSE,
  /** Visits only the borders of runs: O(m̄n + mn̄) for m̄ and n̄ runs. */
  RLE,
  /** Visits only the contours: O(np) for an LCS of length p. */
  CONTOUR
}
