package dev.fuzzysubstring.rescorer.text;

import static dev.fuzzysubstring.rescorer.text.FoldingTable.CODE_POINT;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.HYPHEN;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.JAMO;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.MARK;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.ORDERED;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.SINGLE;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The characters of South and Southeast Asian scripts that a table of single codes cannot hold:
 * vowel signs that compose with a few others, and letters that fold to several symbols. They are
 * too common for the general way of folding.
 */
final class SyllableParts {
  private static final int FIRST = 0x0900;
  private static final int END = 0x10A0;
  private static final int[] NONE = {};

  /** A character has so many bytes, and so room for so many codes. */
  private static final int MOST_SYMBOLS = 3;

  /**
   * @param symbols none if it depends on more than the character before
   * @param last the entry of its last symbol
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Part(int[] symbols, int last) {}

  private final FoldingTable table;

  // Threads race to write equal values, which is harmless.
  private final @Nullable Part[] parts = new Part[END - FIRST];

  SyllableParts(FoldingTable table) {
    this.table = table;
  }

  /**
   * What a character folds to after another, as {@link CodePass#representative}s; none if that
   * takes folding them together.
   */
  int[] symbolsOf(int codePoint, int before) {
    if (codePoint < FIRST || codePoint >= END) {
      return NONE;
    }
    int entry = table.get(codePoint);
    if ((entry & MARK) == 0) {
      return partOf(codePoint).symbols;
    }
    int last = before >= FIRST && before < END ? partOf(before).last : table.get(before);
    boolean staysApart =
        (last & (SINGLE | JAMO | HYPHEN)) == SINGLE
            && (last & entry & ORDERED) == 0
            && !Marks.takesMarks(last & CODE_POINT);
    return staysApart ? partOf(codePoint).symbols : NONE;
  }

  private Part partOf(int codePoint) {
    Part part = parts[codePoint - FIRST];
    if (part == null) {
      String text = Character.toString(codePoint);
      String folded = table.rules().fold(text);
      int[] symbols = folded.codePoints().toArray();
      // An accent goes or stays by the letter that it is on, however far back that is.
      boolean isFixed =
          symbols.length > 0
              && symbols.length <= MOST_SYMBOLS
              && table.rules().fold("q" + text).equals("q" + folded)
              && IntStream.of(symbols)
                  .allMatch(
                      symbol ->
                          symbol >= FIRST && symbol < END && !CharClasses.isPunctuation(symbol));
      part =
          isFixed
              ? new Part(
                  IntStream.of(symbols).map(CodePass::representative).toArray(),
                  table.get(symbols[symbols.length - 1]))
              : new Part(NONE, 0);
      parts[codePoint - FIRST] = part;
    }
    return part;
  }
}
