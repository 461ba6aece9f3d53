package dev.fuzzysubstring.rescorer.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.Symbols;
import dev.fuzzysubstring.rescorer.Ignore;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Symbols are code points, after {@link Ignore}.
 *
 * <p>Text is folded in <i>clusters</i>, a character with the marks that follow it, and every symbol
 * gets the offsets of its whole cluster. Most clusters are one code point and come from a table.
 */
public final class CharUnit implements Unit {
  /** As in Unicode's stream-safe format, since normalising a cluster is quadratic in its marks. */
  private static final int MAX_MARKS = 30;

  /** So many ASCII characters in a row are more than a space and a comma in another script. */
  private static final int ASCII_RUN = 3;

  private static final int CLUSTER_WORK = 300;

  /** Bytes between reports to the budget. */
  private static final int STRETCH = 1 << 14;

  private final Set<Ignore> ignore;
  private final FoldingTable table;
  private final boolean foldsCase;
  private final boolean joinsSpaces;

  /** The table's flags for the symbols that go. */
  private final int unwanted;

  public CharUnit(Set<Ignore> ignore) {
    this.ignore = Set.copyOf(ignore);
    table = FoldingTable.of(ignore);
    foldsCase = ignore.contains(Ignore.CASE);
    joinsSpaces = ignore.contains(Ignore.EXTRA_SPACES);
    unwanted =
        (ignore.contains(Ignore.PUNCTUATION) ? FoldingTable.PUNCTUATION : 0)
            | (ignore.contains(Ignore.SPACES) ? FoldingTable.SPACE : 0);
  }

  public Set<Ignore> ignore() {
    return ignore;
  }

  @Override
  public void read(BytesRef text, SymbolText out) {
    out.clear();
    Symbols symbols = out.symbols();
    byte[] bytes = text.bytes;
    int end = text.offset + text.length;
    int offset = 0;
    for (int at = text.offset; at < end; ) {
      int stretchEnd = at + Math.min(end - at, STRETCH);
      out.budget().spend(2L * (stretchEnd - at));
      while (at < stretchEnd) {
        // Two fast paths, for characters that are one symbol and one UTF-16 unit each.
        int before = symbols.length();
        if (unwanted == 0 && bytes[at] > ' ') {
          int copied =
              PlainAscii.copy(
                  bytes,
                  at,
                  stretchEnd,
                  symbols.reserve(before + stretchEnd - at),
                  before,
                  foldsCase);
          symbols.setLength(before + copied);
          at += copied;
        }
        at = addPlain(bytes, at, stretchEnd, symbols);
        if (symbols.length() > before) {
          out.place(before, offset, offset + 1);
          offset += symbols.length() - before;
        }

        int codePoint = Utf8.codePointAt(bytes, at, end);
        int entry = table.get(codePoint);
        int next = at + Utf8.length(codePoint, bytes[at]);
        int clusterEnd =
            (entry & FoldingTable.DROPPED) == 0 ? clusterEnd(bytes, at, next, end) : next;
        if (clusterEnd == next && (entry & (FoldingTable.SINGLE | FoldingTable.DROPPED)) != 0) {
          add(entry, offset, offset + Character.charCount(codePoint), out);
          offset += Character.charCount(codePoint);
        } else {
          offset = addCluster(new String(bytes, at, clusterEnd - at, UTF_8), offset, out);
        }
        at = clusterEnd;
      }
    }
  }

  /**
   * Adds characters of any script from the table, and returns where it stopped. It leaves the last
   * one, which a mark may follow, and stops where the text goes back to ASCII.
   */
  private int addPlain(byte[] bytes, int from, int to, Symbols symbols) {
    int deciding = FoldingTable.SINGLE | FoldingTable.MARK | FoldingTable.JAMO | unwanted;
    int previous =
        symbols.length() > 0 && symbols.get(symbols.length() - 1) == ' ' ? FoldingTable.SPACE : 0;
    int last = from;
    for (int at = from, asciiRun = 0;
        at < to - Utf8.MAX_LENGTH && (asciiRun < ASCII_RUN || unwanted != 0); ) {
      int codePoint = Utf8.codePointAt(bytes, at, to);
      int entry = table.get(codePoint);
      if ((entry & deciding) != FoldingTable.SINGLE
          || (entry & previous & FoldingTable.SPACE) != 0
          || !Character.isBmpCodePoint(codePoint)) {
        break;
      }
      if (at > from) {
        symbols.add(
            joinsSpaces && (previous & FoldingTable.SPACE) != 0
                ? ' '
                : previous & FoldingTable.CODE_POINT);
      }
      previous = entry;
      last = at;
      asciiRun = codePoint < 0x80 ? asciiRun + 1 : 0;
      at += Utf8.length(codePoint, bytes[at]);
    }
    return last;
  }

  @Override
  public int[] readQuery(String query) {
    SymbolText text = new SymbolText(Budget.unlimited());
    read(new BytesRef(query), text);
    return text.symbols().toArray(trimmedStart(text.symbols()), trimmedEnd(text.symbols()));
  }

  /** Where a query starts, once it is trimmed. */
  public int trimmedStart(Symbols query) {
    return joinsSpaces && query.length() > 0 && query.get(0) == ' ' ? 1 : 0;
  }

  /** Where a query ends, once it is trimmed. */
  public int trimmedEnd(Symbols query) {
    int length = query.length();
    return joinsSpaces && length > 1 && query.get(length - 1) == ' ' ? length - 1 : length;
  }

  private int clusterEnd(byte[] bytes, int start, int afterFirst, int end) {
    int clusterEnd = afterFirst;
    for (int at = afterFirst, marks = 0; at < end && bytes[at] < 0 && marks < MAX_MARKS; ) {
      int codePoint = Utf8.codePointAt(bytes, at, end);
      int entry = table.get(codePoint);
      at += Utf8.length(codePoint, bytes[at]);
      if ((entry & FoldingTable.MARK) != 0
          || ((entry & FoldingTable.JAMO) != 0 && composes(bytes, start, clusterEnd, at))) {
        clusterEnd = at;
        marks++;
      } else if ((entry & FoldingTable.DROPPED) == 0) {
        break;
      }
    }
    return clusterEnd;
  }

  private boolean composes(byte[] bytes, int start, int end, int longerEnd) {
    String before = table.rules().fold(new String(bytes, start, end - start, UTF_8));
    return !table
        .rules()
        .fold(new String(bytes, start, longerEnd - start, UTF_8))
        .startsWith(before);
  }

  private int addCluster(String cluster, int start, SymbolText out) {
    int end = start + cluster.length();
    table
        .rules()
        .fold(cluster)
        .codePoints()
        .forEach(symbol -> add(FoldingTable.ofFolded(symbol), start, end, out));
    out.budget().spend((long) CLUSTER_WORK * cluster.length());
    return end;
  }

  private void add(int entry, int start, int end, SymbolText out) {
    if ((entry & (unwanted | FoldingTable.DROPPED)) != 0) {
      return;
    }
    Symbols symbols = out.symbols();
    if (!joinsSpaces || (entry & FoldingTable.SPACE) == 0) {
      out.add(entry & FoldingTable.CODE_POINT, start, end);
    } else if (symbols.length() > 0 && symbols.get(symbols.length() - 1) == ' ') {
      out.extendLastTo(end);
    } else {
      out.add(' ', start, end);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CharUnit that && ignore.equals(that.ignore);
  }

  @Override
  public int hashCode() {
    return ignore.hashCode();
  }
}
