package dev.fuzzysubstring.engine.internal.levenshtein;

import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.MatchMasks;
import dev.fuzzysubstring.engine.kernel.Walk;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Edit distances from the query to the spans of a text, bit-parallel and a tile at a time, for a
 * query of any length. A score here is m minus the distance.
 */
public final class EditScan {
  private final MatchMasks masks;
  private final Kernel kernel;
  private final Budget budget;
  private final byte[] carries;
  private final long[] rises = new long[Kernel.TILE_WORDS];
  private final long[] falls = new long[Kernel.TILE_WORDS];
  private final Walk walk = new Walk();
  private int score;

  public EditScan(Alphabet alphabet, MatchMasks masks, Kernel kernel, Budget budget) {
    this.masks = masks;
    this.kernel = kernel;
    this.budget = budget;
    this.carries = new byte[alphabet.query().length];
  }

  /**
   * Where the first span with the highest score ends, or -1 if none reaches the minimum.
   *
   * @param enough a score known to be unbeatable
   */
  public int firstBestEnd(
      int[] rows, Symbols text, int from, int to, Edges edges, int minimum, int enough) {
    NearestStart starts =
        edges == Edges.ANY ? null : new NearestStart(edges, from, to, rows.length);
    return scan(rows, text, from, to, false, starts, edges, minimum, enough);
  }

  /** Where the longest span that starts at {@code from} and reaches the score ends, or -1. */
  public int lastEnd(int[] rows, Symbols text, int from, int to, Edges edges, int score) {
    return scan(rows, text, from, to, true, null, edges, score, Integer.MAX_VALUE);
  }

  /** The score at the end that was last returned. */
  public int score() {
    return score;
  }

  private int scan(
      int[] rows,
      Symbols text,
      int from,
      int to,
      boolean anchored,
      @Nullable NearestStart starts,
      Edges edges,
      int level,
      int enough) {
    // Down the left edge, each row costs one more edit.
    Arrays.fill(carries, (byte) 0b10);
    int end = -1;
    int height = starts == null ? 0 : -starts.cost();
    for (int tile = from; tile < to && level <= enough; tile += Kernel.TILE_COLUMNS) {
      int columns = Math.min(Kernel.TILE_COLUMNS, to - tile);
      int words = MatchMasks.words(columns);
      // Along the top, skipping text costs an edit only if the start is fixed.
      Arrays.fill(rises, 0, words, anchored ? -1L : 0);
      Arrays.fill(falls, 0, words, 0);
      if (starts != null) {
        starts.mark(columns, rises, falls);
      }
      kernel.editRows(rows, masks.load(text, tile, tile + columns), words, rises, falls, carries);
      budget.spend(2L * rows.length * words);
      walk.start(falls, rises, columns, height);
      while (walk.advanceTo(level)) {
        if (edges.canEnd(tile + walk.position())) {
          end = tile + walk.position();
          score = walk.height();
          level = anchored ? level : score + 1;
        }
      }
      height = walk.height();
    }
    return end;
  }
}
