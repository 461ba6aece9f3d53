package dev.fuzzysubstring.engine.internal.shared;

/** The exact stage in cells of one width. */
interface Recurrence {
  /** False if it gave up because a cell might not fit. All that it has told of is true even so. */
  boolean fill(Rectangle area);

  int bits();
}
