package dev.fuzzysubstring.rescorer.text;

import static dev.fuzzysubstring.rescorer.text.FoldingTable.CODE_POINT;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.DROPPED;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.JAMO;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.MARK;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.PUNCTUATION;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.SINGLE;
import static dev.fuzzysubstring.rescorer.text.FoldingTable.SPACE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.Set;
import org.apache.lucene.util.BytesRef;

/**
 * Folds one UTF-8 value into symbols and their offsets.
 *
 * <p>Text is folded in <i>clusters</i>, a character with the marks that follow it, and every symbol
 * gets the offsets of its whole cluster. Two fast paths take the clusters that are one code point.
 */
final class FoldingPass {
  /** As in Unicode's stream-safe format, since normalising a cluster is quadratic in its marks. */
  static final int MAX_MARKS = 30;

  /** So many ASCII characters in a row are more than a comma and a space in another script. */
  private static final int ASCII_RUN = 3;

  /** Bytes between reports to the budget. */
  private static final int STRETCH = 1 << 14;

  private static final int CLUSTER_WORK = 300;

  /**
   * {@code unwanted} has the table's flags for the symbols that go, and {@code hyphen} that for
   * those that may.
   */
  record Options(
      FoldingTable table, boolean foldsCase, boolean joinsSpaces, int unwanted, int hyphen) {
    static Options of(Set<Ignore> ignore, int version) {
      int unwanted =
          (ignore.contains(Ignore.PUNCTUATION) ? PUNCTUATION : 0)
              | (ignore.contains(Ignore.SPACES) ? SPACE : 0);
      return new Options(
          FoldingTable.of(ignore, version),
          ignore.contains(Ignore.CASE),
          ignore.contains(Ignore.EXTRA_SPACES),
          unwanted,
          ignore.contains(Ignore.HYPHENS) ? FoldingTable.HYPHEN : 0);
    }
  }

  private final Options options;
  private final FoldingTable table;
  private final byte[] bytes;
  private final int end;
  private final SymbolText out;
  private final Symbols symbols;
  private final int[] marks = new int[MAX_MARKS];
  // The next character: in the bytes, and in UTF-16 units from the start of the value.
  private int at;
  private int offset;

  FoldingPass(Options options, BytesRef text, SymbolText out) {
    this.options = options;
    this.table = options.table;
    this.bytes = text.bytes;
    this.at = text.offset;
    this.end = text.offset + text.length;
    this.out = out;
    this.symbols = out.symbols();
  }

  void run() {
    while (at < end) {
      int limit = at + Math.min(end - at, STRETCH);
      out.budget().spend(2L * (limit - at));
      while (at < limit) {
        if (options.unwanted == 0 && bytes[at] > ' ') {
          takePlainAscii(limit);
        }
        takeFromTable(limit);
        takeCluster();
      }
    }
  }

  private void takePlainAscii(int limit) {
    int length = symbols.length();
    int copied =
        PlainAscii.copy(bytes, at, limit, symbols.reserve(length + limit - at), length, options);
    // A control character that goes may stand between a letter and its mark.
    copied -= copied > 0 && (table.get(bytes[at + copied] & 0x7F) & DROPPED) != 0 ? 1 : 0;
    if (copied > 0) {
      out.place(length, offset, offset + 1);
      symbols.setLength(length + copied);
      at += copied;
      offset += copied;
    }
  }

  /** Takes a character only on seeing that the next is no mark. Stops where plain ASCII resumes. */
  private void takeFromTable(int limit) {
    int waiting = 0;
    for (int next = at, asciiRun = 0;
        next < limit && (asciiRun < ASCII_RUN || options.unwanted != 0); ) {
      int sequence = Utf8.read(bytes, next, end);
      int codePoint = Utf8.codePoint(sequence);
      int entry = table.get(codePoint);
      if ((entry & (SINGLE | MARK | JAMO | options.hyphen)) != SINGLE
          || !Character.isBmpCodePoint(codePoint)) {
        return;
      }
      if (waiting != 0) {
        add(waiting, 1);
        offset++;
        at = next;
      }
      waiting = entry;
      asciiRun = codePoint < 0x80 ? asciiRun + 1 : 0;
      next += Utf8.length(sequence);
    }
  }

  private void takeCluster() {
    int sequence = Utf8.read(bytes, at, end);
    int codePoint = Utf8.codePoint(sequence);
    int entry = table.get(codePoint);
    int next = at + Utf8.length(sequence);
    int clusterEnd = (entry & DROPPED) == 0 ? clusterEnd(next) : next;
    int resumed =
        codePoint == Hyphens.SOFT || (entry & options.hyphen) != 0
            ? afterHyphen(codePoint, next)
            : -1;
    if (resumed >= 0) {
      offset += Utf8.units(new BytesRef(bytes), at, resumed);
      clusterEnd = resumed;
    } else if (clusterEnd == next && (entry & (SINGLE | DROPPED)) != 0) {
      add(entry, Character.charCount(codePoint));
      offset += Character.charCount(codePoint);
    } else if (!takeWithInertMarks(entry, next, clusterEnd)) {
      String cluster = decodeUpTo(clusterEnd);
      for (int symbol : table.fold(cluster)) {
        add(symbol, cluster.length());
      }
      offset += cluster.length();
      out.budget().spend((long) CLUSTER_WORK * cluster.length());
    }
    at = clusterEnd;
  }

  /**
   * Takes a cluster whose characters fold one by one, as most syllables do, or says that it is
   * none.
   */
  private boolean takeWithInertMarks(int first, int afterFirst, int clusterEnd) {
    int ordered = 0;
    int count = 0;
    for (int next = afterFirst; next < clusterEnd; count++) {
      int sequence = Utf8.read(bytes, next, end);
      int entry = table.get(Utf8.codePoint(sequence));
      ordered += (entry & FoldingTable.ORDERED) != 0 ? 1 : 0;
      if ((entry & FoldingTable.INERT) == 0 || ordered > 1) {
        return false;
      }
      marks[count] = entry;
      next += Utf8.length(sequence);
    }
    if ((first & (SINGLE | MARK)) != SINGLE) {
      return false;
    }
    int units = Utf8.units(new BytesRef(bytes), at, clusterEnd);
    add(first, units);
    for (int k = 0; k < count; k++) {
      add(marks[k], units);
    }
    offset += units;
    return true;
  }

  /** Where the text goes on if the hyphen at the cursor goes, or else -1. */
  private int afterHyphen(int hyphen, int next) {
    if (hyphen == Hyphens.SOFT) {
      return table.rules().joinsSoftHyphens() ? Hyphens.afterSoft(bytes, next, end) : -1;
    }
    return out.endsInLetter() ? Hyphens.nextLetter(table, bytes, next, end) : -1;
  }

  private int clusterEnd(int afterFirst) {
    int clusterEnd = afterFirst;
    for (int next = afterFirst, marks = 0;
        next < end && !PlainAscii.isPrintable(bytes[next]) && marks < MAX_MARKS; ) {
      int sequence = Utf8.read(bytes, next, end);
      int entry = table.get(Utf8.codePoint(sequence));
      next += Utf8.length(sequence);
      if ((entry & MARK) != 0 || ((entry & JAMO) != 0 && composes(clusterEnd, next))) {
        clusterEnd = next;
        marks++;
      } else if ((entry & DROPPED) == 0) {
        break;
      }
    }
    return clusterEnd;
  }

  private boolean composes(int clusterEnd, int longerEnd) {
    return !table
        .rules()
        .fold(decodeUpTo(longerEnd))
        .startsWith(table.rules().fold(decodeUpTo(clusterEnd)));
  }

  private String decodeUpTo(int limit) {
    return new String(bytes, at, limit - at, UTF_8);
  }

  /** Adds a symbol that came from so many UTF-16 units at the cursor. */
  private void add(int entry, int units) {
    if ((entry & DROPPED) != 0) {
      return;
    } else if ((entry & options.unwanted) != 0) {
      symbols.separate();
      return;
    }
    if (!options.joinsSpaces || (entry & SPACE) == 0) {
      out.add(entry & CODE_POINT, offset, offset + units);
    } else if (symbols.length() > 0 && symbols.get(symbols.length() - 1) == ' ') {
      out.extendLastTo(offset + units);
    } else {
      out.add(' ', offset, offset + units);
    }
  }
}
