package dev.fuzzysubstring.rescorer.text;

import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.function.IntPredicate;

/**
 * Finds what goes with a hyphen: the end of a line, and the start of the next. Offsets are in
 * bytes.
 */
final class Hyphens {
  static final int SOFT = 0x00AD;

  private Hyphens() {}

  /** Where the indent after a soft hyphen's line ends; or else just after it, which is given. */
  static int afterSoft(byte[] bytes, int from, int end) {
    int at = skipWhile(bytes, from, end, Hyphens::isWithinLine);
    int next = at < end ? Utf8.read(bytes, at, end) : 0;
    if (!CharClasses.isSpace(Utf8.codePoint(next))) {
      return from;
    }
    at += bytes[at] == '\r' && at + 1 < end && bytes[at + 1] == '\n' ? 2 : Utf8.length(next);
    return skipWhile(bytes, at, end, Hyphens::isWithinLine);
  }

  /** Where the letter after a hyphen starts, past any white space; or -1 if none follows. */
  static int nextLetter(FoldingTable table, byte[] bytes, int from, int end) {
    int at =
        skipWhile(
            bytes,
            from,
            end,
            codePoint ->
                (table.get(codePoint)
                        & (FoldingTable.SPACE | FoldingTable.DROPPED | FoldingTable.VANISHES))
                    != 0);
    if (at == end) {
      return -1;
    }
    int[] folded = table.fold(Character.toString(Utf8.codePoint(Utf8.read(bytes, at, end))));
    return folded.length > 0 && Character.isLetter(folded[0] & FoldingTable.CODE_POINT) ? at : -1;
  }

  private static boolean isWithinLine(int codePoint) {
    return codePoint == '\t' || Character.getType(codePoint) == Character.SPACE_SEPARATOR;
  }

  private static int skipWhile(byte[] bytes, int from, int end, IntPredicate test) {
    int at = from;
    while (at < end) {
      int sequence = Utf8.read(bytes, at, end);
      if (!test.test(Utf8.codePoint(sequence))) {
        break;
      }
      at += Utf8.length(sequence);
    }
    return at;
  }
}
