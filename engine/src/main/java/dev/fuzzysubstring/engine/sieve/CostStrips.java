package dev.fuzzysubstring.engine.sieve;

import static dev.fuzzysubstring.engine.sieve.Lanes.BYTES;
import static jdk.incubator.vector.ByteVector.fromArray;

import dev.fuzzysubstring.engine.costs.CostBounds;
import dev.fuzzysubstring.engine.costs.EditRule;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;

/**
 * The recurrence on {@link CostBounds} with a strip of text in each lane, so that a run of added
 * symbols needs no pass of its own. It takes {@link #COLUMNS} symbols of every strip at a time. For
 * one thread and any query; loading it needs the Vector API.
 */
final class CostStrips {
  private static final int WIDTH = BYTES.length();
  static final int STRIPS = WIDTH;
  static final int COLUMNS = Long.SIZE;

  /** Each row starts with the columns of the last tile that an edit can reach. */
  private static final int KEPT = EditRule.LONGEST_MEMBER * WIDTH;

  /** Where {@link #classes} has the first column. */
  static final int START = KEPT;

  private static final int END = START + COLUMNS * WIDTH;

  /** Whether a table by class takes two vectors. */
  private static final boolean TWO_PARTS = WIDTH < CostBounds.CLASSES;

  /** A vector for each column. The one after the last stays 0, since it is not known yet. */
  final byte[] classes = new byte[END + WIDTH];

  private final byte[] added = new byte[END + WIDTH];
  private final byte[] firsts = new byte[END + WIDTH];
  private final byte[] lasts = new byte[END + WIDTH];
  private final byte[] zeros = new byte[END];

  /** The first row's cell at the edges of words, and 0 within them. */
  private final byte[] edges = new byte[END];

  private final byte[] byOthers = new byte[END];
  private final byte[][] rows = new byte[EditRule.LONGEST_MEMBER + 1][END];
  private final byte[] carries = new byte[(SieveTarget.LONGEST_WEIGHTED_QUERY + 1) * KEPT];

  /** The last row that carries a cell within the limit into the next tile. */
  private int lastCarried;

  /** No span starts before a strip's first symbol. */
  void start() {
    Arrays.fill(carries, (byte) 0);
    lastCarried = 0;
  }

  /**
   * Moves over the {@link #classes}.
   *
   * @param alarms for each strip, gets a bit for each symbol with which a match may end
   */
  void scan(CostBounds bounds, byte[] insideWords, int limit, long[] alarms) {
    lookUp(bounds.added, added);
    findEdges(insideWords, (byte) (-1 - limit));
    int carried = lastCarried;
    fillRow(0, zeros, bounds.added, 0, edges);
    int m = bounds.rows.size();
    // As in Ukkonen's cut-off, rows that no edit reaches from within the limit are left out.

    int lastAlive = 0;
    lastCarried = 0;
    for (int row = 1; row <= Math.min(m, Math.max(carried, lastAlive) + bounds.tallest); row++) {
      CostBounds.Row edits = bounds.rows.get(row - 1);
      byte[] ceiling = zeros;
      for (CostBounds.Edit edit : edits.others()) {
        allow(edit, rowOf(row - edit.rows()), ceiling);
        ceiling = byOthers;
      }
      lastAlive =
          fillRow(row, rowOf(row - 1), edits.replaced(), edits.dropped(), ceiling)
              ? row
              : lastAlive;
    }
    if (lastAlive == m) {
      raise(rowOf(m), alarms);
    }
    System.arraycopy(classes, END - KEPT, classes, 0, KEPT);
  }

  private byte[] rowOf(int row) {
    return rows[row % rows.length];
  }

  /** No helper hands a vector on here: the JIT stops inlining, and would put each on the heap. */
  private void lookUp(byte[] table, byte[] into) {
    ByteVector lower = fromArray(BYTES, table, 0);
    ByteVector upper = fromArray(BYTES, table, TWO_PARTS ? WIDTH : 0);
    for (int j = 0; j <= END; j += WIDTH) {
      ByteVector own = fromArray(BYTES, classes, j);
      if (TWO_PARTS) {
        ByteVector index = own.and((byte) (WIDTH - 1));
        index
            .selectFrom(upper)
            .blend(index.selectFrom(lower), own.lt((byte) WIDTH))
            .intoArray(into, j);
      } else {
        own.selectFrom(lower).intoArray(into, j);
      }
    }
  }

  private void findEdges(byte[] insideWords, byte free) {
    lookUp(insideWords, firsts);
    for (int j = START; j < END; j += WIDTH) {
      fromArray(BYTES, firsts, j)
          .and(fromArray(BYTES, firsts, j + WIDTH))
          .not()
          .and(free)
          .intoArray(edges, j);
    }
  }

  private void allow(CostBounds.Edit edit, byte[] earlier, byte[] ceiling) {
    int back = edit.columns() * WIDTH;
    if (TWO_PARTS) {
      lookUp(edit.first(), firsts);
      lookUp(edit.last(), lasts);
    }
    ByteVector byFirst = fromArray(BYTES, edit.first(), 0);
    ByteVector byLast = fromArray(BYTES, edit.last(), 0);
    for (int j = START; j < END; j += WIDTH) {
      int first = j - back + WIDTH;
      (TWO_PARTS
              ? fromArray(BYTES, firsts, first)
              : fromArray(BYTES, classes, first).selectFrom(byFirst))
          .max(
              TWO_PARTS
                  ? fromArray(BYTES, lasts, j)
                  : fromArray(BYTES, classes, j).selectFrom(byLast))
          .add(fromArray(BYTES, earlier, j - back))
          .min(fromArray(BYTES, ceiling, j))
          .intoArray(byOthers, j);
    }
  }

  /** Says whether any cell is within the limit. */
  private boolean fillRow(int row, byte[] above, byte[] replaced, int dropped, byte[] ceiling) {
    byte[] cells = rowOf(row);
    System.arraycopy(carries, row * KEPT, cells, 0, KEPT);
    if (TWO_PARTS) {
      lookUp(replaced, firsts);
    }
    ByteVector table = fromArray(BYTES, replaced, 0);
    ByteVector dropping = ByteVector.broadcast(BYTES, (byte) dropped);
    ByteVector left = fromArray(BYTES, cells, START - WIDTH);
    ByteVector any = ByteVector.zero(BYTES);
    ByteVector diagonal = fromArray(BYTES, above, START - WIDTH);
    for (int j = START; j < END; j += WIDTH) {
      ByteVector up = fromArray(BYTES, above, j);
      ByteVector cell =
          (TWO_PARTS ? fromArray(BYTES, firsts, j) : fromArray(BYTES, classes, j).selectFrom(table))
              .add(diagonal)
              .min(up.add(dropping))
              .min(fromArray(BYTES, ceiling, j))
              .min(fromArray(BYTES, added, j).add(left));
      cell.intoArray(cells, j);
      left = cell;
      diagonal = up;
      any = cell.or(any);
    }
    System.arraycopy(cells, END - KEPT, carries, row * KEPT, KEPT);
    if (fromArray(BYTES, cells, END - WIDTH)
        .or(fromArray(BYTES, cells, END - 2 * WIDTH))
        .or(fromArray(BYTES, cells, END - KEPT))
        .lt((byte) 0)
        .anyTrue()) {
      lastCarried = row;
    }
    return ByteVector.zero(BYTES).or(any).lt((byte) 0).anyTrue();
  }

  private void raise(byte[] lastRow, long[] alarms) {
    for (int j = START; j < END; j += WIDTH) {
      long strips =
          fromArray(BYTES, lastRow, j).and(fromArray(BYTES, edges, j)).lt((byte) 0).toLong();
      for (; strips != 0; strips &= strips - 1) {
        alarms[Long.numberOfTrailingZeros(strips)] |= 1L << ((j - START) / WIDTH);
      }
    }
  }
}
