package dev.fuzzysubstring.engine.metrics;

import dev.fuzzysubstring.engine.internal.levenshtein.EditScan;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.kernel.MatchMasks;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;

/** The Levenshtein distance of two whole sequences, in O(mn / 64). */
public final class EditDistance {
  private EditDistance() {}

  public static int of(int[] x, int[] y) {
    Budget budget = Budget.unlimited();
    Alphabet alphabet = new Alphabet(x);
    Symbols text = new Symbols(budget);
    text.set(y);
    EditScan scan =
        new EditScan(
            alphabet, new MatchMasks(alphabet, Kernels.scalar(), budget), Kernels.scalar(), budget);
    scan.lastEnd(
        alphabet.query(),
        text,
        0,
        y.length,
        Edges.overlapping(y.length - 1, y.length),
        -x.length - y.length);
    return x.length - scan.score();
  }
}
