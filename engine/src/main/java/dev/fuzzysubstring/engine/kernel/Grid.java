package dev.fuzzysubstring.engine.kernel;

import dev.fuzzysubstring.engine.symbols.Alphabet;
import java.util.Arrays;

/**
 * The paper's alignment dag: m rows and n columns, with a match cell wherever their codes are
 * equal.
 *
 * <p>Its transposition network has m + n wires. Inputs are numbered up the left side and then along
 * the top; outputs along the bottom and then up the right side:
 *
 * <pre>
 *        2 3 4
 *      1 . . . 4     Cell (i, j) sits on wires w = m - 1 - i + j (from the left,
 *      0 . . . 3     to the bottom) and w + 1 (from the top, to the right).
 *        0 1 2
 * </pre>
 *
 * @param rows codes from 1 up; only the first m count
 * @param columns codes from 0 up; only the first n count
 * @param codes a number above every code
 */
@SuppressWarnings("ArrayRecordComponent") // A view of reused buffers, never compared.
public record Grid(int[] rows, int m, int[] columns, int n, int codes) {
  public static Grid of(int[] x, int[] y) {
    Alphabet alphabet = new Alphabet(x);
    int[] columns = Arrays.stream(y).map(alphabet::code).toArray();
    return new Grid(alphabet.query(), x.length, columns, y.length, alphabet.size());
  }
}
