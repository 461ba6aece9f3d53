package dev.fuzzysubstring.engine.costs;

import dev.fuzzysubstring.engine.symbols.Alphabet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What edits of one query cost at least, in tables that a vector can look up. Immutable, and nobody
 * writes to its arrays.
 *
 * <p>A symbol of text is one of {@link #CLASSES} classes. Where symbols share a class, or several
 * rules a pair, the cheapest counts.
 */
public final class CostBounds {
  public static final int CLASSES = 32;

  /** The length of a table by class, which the widest vector can load. */
  public static final int TABLE = 64;

  /** The highest limit that a scan can hold in a byte. */
  public static final int HIGHEST_LIMIT = 120;

  /** No symbol has this class here, so it costs what class 0 does. */
  public static final byte SPARE_CLASS = CLASSES - 1;

  /**
   * An edit that takes so many rows and columns. It costs at least what the tables say of the first
   * symbol of text that it takes, and of the last.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Edit(int rows, int columns, byte[] first, byte[] last) {}

  /** The edits that end in a row: of its symbol alone, and all others. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Row(byte[] replaced, int dropped, List<Edit> others) {}

  /** The class of each narrow symbol. */
  public final byte[] narrowClasses = new byte[128 + TABLE];

  /** What it costs to add a symbol of each class. */
  public final byte[] added = filled(EditRule.ONE_EDIT);

  public final List<Row> rows = new ArrayList<>();

  /** The most rows that an edit takes. */
  public final int tallest;

  private final CostTable table;

  /** Codes for the query's symbols and then the table's, and the class of each code. */
  private final Alphabet alphabet;

  private final byte[] classes;

  /** The class of each of the table's own codes. */
  private final byte[] tableClasses;

  CostBounds(PricedQuery query) {
    table = query.table;
    alphabet = new Alphabet(query.namedSymbols().toArray());
    classes = new byte[alphabet.size()];
    tableClasses = new byte[table.alphabet.size()];
    classify(query);
    for (int symbol = 0; symbol < 128; symbol++) {
      narrowClasses[symbol] = classOf(symbol);
    }
    priceAdding();
    Map<Integer, List<Edit>> edits = new HashMap<>();
    for (int row = 0; row < query.symbols.length; row++) {
      rows.add(rowOf(query, row, edits.computeIfAbsent(query.members[row], this::editsOf)));
    }
    int most = query.transposes && rows.size() > 1 ? 2 : 1;
    for (PricedQuery.LongMember next : query.longMembers) {
      rows.get(next.row() - 1).others.addAll(edits.computeIfAbsent(next.member(), this::editsOf));
      most = Math.max(most, next.length());
    }
    tallest = most;
  }

  public byte classOf(int symbol) {
    return classes[alphabet.code(symbol)];
  }

  /** Symbols that only ever stand alone in the same rules, as specks do, need only one class. */
  private void classify(PricedQuery query) {
    // A hash of each symbol's places in the rules. Two that collide share a class, which is safe.
    long[] traits = new long[tableClasses.length];
    for (int rule = 0; rule < query.ownMembers.length; rule++) {
      for (int k = 0; query.ownMembers[rule].length > 0 && k < table.membersOf[rule].length; k++) {
        int[] codes = table.codesOf[table.membersOf[rule][k]];
        for (int code : codes) {
          traits[code] = 1_000_003 * traits[code] + (codes.length == 1 ? rule + 1 : -code);
        }
      }
    }
    int count = 0;
    for (int symbol : query.symbols) {
      if (classOf(symbol) == 0) {
        classes[alphabet.code(symbol)] = nthClass(count++);
      }
    }
    Map<Long, Byte> byTraits = new HashMap<>();
    for (int symbol : table.symbols) {
      long own = traits[table.code(symbol)];
      if (classOf(symbol) == 0 && own != 0) {
        byte next = nthClass(count + byTraits.size());
        classes[alphabet.code(symbol)] = byTraits.computeIfAbsent(own, unseen -> next);
      }
      tableClasses[table.code(symbol)] = classOf(symbol);
    }
  }

  private static byte nthClass(int n) {
    return (byte) (1 + n % (SPARE_CLASS - 1));
  }

  /** A longer member's cost is spread over its symbols. */
  private void priceAdding() {
    for (int length = 1; length <= EditRule.LONGEST_MEMBER; length++) {
      for (int rule : table.rulesOf[CostTable.EMPTY]) {
        for (int member : table.membersOf[rule]) {
          if (table.codesOf[member].length == length) {
            capAdding(table.codesOf[member], table.cost(rule));
          }
        }
      }
    }
  }

  private void capAdding(int[] codes, int cost) {
    int excess = -cost;
    for (int code : codes) {
      excess += added[tableClasses[code]];
    }
    for (int k = 0; k < codes.length && excess > 0; k++) {
      int cut = Math.min(excess, added[tableClasses[codes[k]]]);
      added[tableClasses[codes[k]]] -= (byte) cut;
      excess -= cut;
    }
  }

  private Row rowOf(PricedQuery query, int row, List<Edit> edits) {
    byte own = classOf(query.symbols[row]);
    byte[] replaced = filled(EditRule.ONE_EDIT);
    replaced[own] = 0;
    int dropped = EditRule.ONE_EDIT;
    List<Edit> others = new ArrayList<>(0);
    for (Edit edit : edits) {
      if (edit.columns == 0) {
        dropped = Math.min(dropped, edit.first[0]);
      } else if (edit.columns > 1) {
        others.add(edit);
      }
      for (int k = 0; edit.columns == 1 && k < CLASSES; k++) {
        replaced[k] = (byte) Math.min(replaced[k], edit.first[k]);
      }
    }
    if (query.transposes && row > 0) {
      Edit swap = new Edit(2, 2, filled(Byte.MAX_VALUE), filled(Byte.MAX_VALUE));
      swap.first[own] = EditRule.ONE_EDIT;
      swap.last[classOf(query.symbols[row - 1])] = EditRule.ONE_EDIT;
      others.add(swap);
    }
    return new Row(replaced, dropped, others);
  }

  /** The edits that take a member from the query: one for each length of what stands in for it. */
  private List<Edit> editsOf(int member) {
    @Nullable Edit[] byColumns = new Edit[EditRule.LONGEST_MEMBER + 1];
    int length = table.codesOf[member].length;
    for (int rule : table.rulesOf[member]) {
      for (int other : table.membersOf[rule]) {
        int[] codes = table.codesOf[other];
        Edit edit = byColumns[codes.length];
        if (other == member) {
          continue;
        } else if (edit == null) {
          edit = new Edit(length, codes.length, filled(Byte.MAX_VALUE), filled(Byte.MAX_VALUE));
          byColumns[codes.length] = edit;
        }
        lower(edit.first, codes, 0, table.cost(rule));
        lower(edit.last, codes, codes.length - 1, table.cost(rule));
      }
    }
    return Stream.of(byColumns).filter(Objects::nonNull).toList();
  }

  /** Lowers the cost for the class at a place of a member, or for all if the member is empty. */
  private void lower(byte[] costs, int[] codes, int place, int cost) {
    int first = codes.length == 0 ? 0 : tableClasses[codes[place]];
    for (int k = first; k < (codes.length == 0 ? TABLE : first + 1); k++) {
      costs[k] = (byte) Math.min(costs[k], cost);
    }
  }

  private static byte[] filled(int cost) {
    byte[] costs = new byte[TABLE];
    Arrays.fill(costs, (byte) cost);
    return costs;
  }
}
