package dev.fuzzysubstring.engine.seeds;

import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;

/** Finds where the entries of a list may match, and misses no match. Safe to share. */
public interface ListTable {
  /** Is told of places, roughly in ascending order. */
  interface Places {
    /** A span of this entry may take in this symbol. */
    void add(int entry, int symbol);
  }

  /** Looks through one text after another, for one thread. */
  interface Scan {
    void run(Symbols text, Edges edges, Places places);
  }

  /** A scan whose buffers are held in this budget. */
  Scan newScan(Budget budget);

  /** The entries that the table leaves out, and so may match anywhere. Not to be written to. */
  int[] loose();

  /** The most bytes that the table holds. */
  long bytes();
}
