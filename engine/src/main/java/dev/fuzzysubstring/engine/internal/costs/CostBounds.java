package dev.fuzzysubstring.engine.internal.costs;

import dev.fuzzysubstring.engine.measure.EditRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What edits cost at least, in tables that a vector can look up, and how much longer they make a
 * span at most. Immutable.
 *
 * <p>A symbol of text is one of {@link CostRows#CLASSES} classes. Where symbols share a class, or
 * several rules a pair, the cheapest counts.
 */
final class CostBounds {
  /**
   * An edit that takes so many rows and columns. It costs at least what the tables say of the first
   * symbol of text that it takes, and of the last.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Edit(int rows, int columns, byte[] first, byte[] last) {}

  /** The edits that end in a row: of its symbol alone, and all others. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Row(byte[] replaced, int dropped, List<Edit> others) {}

  /** A rule's members of one length: how many, and the classes that start one and that end one. */
  private record Members(int count, long firsts, long lasts) {}

  /** No symbol has it here, so it costs what class 0 does. */
  static final byte SPARE_CLASS = CostRows.CLASSES - 1;

  /** By code, and by narrow symbol. */
  final byte[] classes;

  final byte[] narrowClasses = new byte[128 + CostRows.TABLE];
  final byte[] added = filled(EditRule.ONE_EDIT);
  final List<Row> rows = new ArrayList<>();

  /** The most rows that an edit takes. */
  final int tallest;

  final CostTable table;
  private final IdentityHashMap<CostTable.Rule, List<Members>> byLength = new IdentityHashMap<>();
  private final Map<Integer, List<Edit>> edits = new HashMap<>();

  /** A span outgrows the query by so much for nothing, and by so much for each unit of cost. */
  private long freeGrowth;

  private double growthRate = 1.0 / EditRule.ONE_EDIT;

  CostBounds(CostTable table) {
    this.table = table;
    classes = classify(table);
    for (int symbol = 0; symbol < 128; symbol++) {
      narrowClasses[symbol] = classes[table.alphabet.code(symbol)];
    }
    priceAdding();
    int[] query = table.query;
    for (int row = 1; row <= query.length; row++) {
      byte[] replaced = filled(EditRule.ONE_EDIT);
      replaced[classes[query[row - 1]]] = 0;
      int dropped = EditRule.ONE_EDIT;
      List<Edit> others = new ArrayList<>();
      for (Edit edit : editsOf(query[row - 1], row, 1)) {
        switch (edit.columns) {
          case 0 -> dropped = Math.min(dropped, edit.first[0]);
          case 1 ->
              IntStream.range(0, replaced.length)
                  .forEach(k -> replaced[k] = (byte) Math.min(replaced[k], edit.first[k]));
          default -> others.add(edit);
        }
      }
      if (table.transposes && row > 1) {
        Edit swap = new Edit(2, 2, filled(Byte.MAX_VALUE), filled(Byte.MAX_VALUE));
        swap.first[classes[query[row - 1]]] = EditRule.ONE_EDIT;
        swap.last[classes[query[row - 2]]] = EditRule.ONE_EDIT;
        others.add(swap);
      }
      rows.add(new Row(replaced, dropped, others));
    }
    table.longPieces.forEach(
        piece ->
            rows.get(piece.row() - 1)
                .others
                .addAll(editsOf(piece.piece(), piece.row(), piece.length())));
    tallest =
        rows.stream().flatMap(row -> row.others.stream()).mapToInt(Edit::rows).max().orElse(1);
    byLength.clear();
  }

  /** No span within this cost is longer. */
  int longestSpan(int limit) {
    return (int)
        Math.min(Integer.MAX_VALUE, rows.size() + freeGrowth + (long) (limit * growthRate + 1e-6));
  }

  /** Symbols that only ever stand alone in the same rules, as specks do, need only one class. */
  private static byte[] classify(CostTable table) {
    List<List<Integer>> traits =
        Stream.<List<Integer>>generate(ArrayList::new).limit(table.alphabet.size()).toList();
    IntStream.of(table.query).distinct().forEach(code -> traits.get(code).add(-code));
    for (int rule = 0; rule < table.rules.size(); rule++) {
      if (!table.rules.get(rule).pieces().isEmpty()) {
        for (int[] member : table.rules.get(rule).members()) {
          for (int code : member) {
            traits.get(code).add(member.length == 1 ? rule : -code);
          }
        }
      }
    }
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    byte[] classes = new byte[traits.size()];
    for (int code = 0; code < classes.length; code++) {
      int number = numbers.computeIfAbsent(traits.get(code), unseen -> numbers.size());
      classes[code] = (byte) (number == 0 ? 0 : 1 + (number - 1) % (SPARE_CLASS - 1));
    }
    return classes;
  }

  /** A longer member's cost is spread over its symbols. */
  private void priceAdding() {
    for (int length = 1; length <= EditRule.LONGEST_MEMBER; length++) {
      for (CostTable.Rule rule : table.rulesOf(table.query, 0, 0)) {
        for (int[] member : rule.members()) {
          if (member.length == length) {
            growthRate = Math.max(growthRate, (double) length / rule.cost());
            int excess = IntStream.of(member).map(code -> added[classes[code]]).sum() - rule.cost();
            for (int k = 0; k < length && excess > 0; k++) {
              int cut = Math.min(excess, added[classes[member[k]]]);
              added[classes[member[k]]] -= (byte) cut;
              excess -= cut;
            }
          }
        }
      }
    }
  }

  /** Of a piece, at one of its places in the query. */
  private List<Edit> editsOf(int piece, int row, int length) {
    List<Edit> found =
        edits.computeIfAbsent(
            piece, unused -> collect(table.rulesOf(table.query, row - length, row), length));
    for (Edit edit : found) {
      int cheapest =
          IntStream.range(0, CostRows.CLASSES).map(k -> edit.first[k]).min().orElseThrow();
      int growth = Math.max(0, edit.columns - length);
      freeGrowth += cheapest == 0 ? growth : 0;
      growthRate = cheapest == 0 ? growthRate : Math.max(growthRate, (double) growth / cheapest);
    }
    return found;
  }

  private List<Edit> collect(List<CostTable.Rule> rules, int length) {
    List<Edit> found = new ArrayList<>();
    for (int columns = 0; columns <= EditRule.LONGEST_MEMBER; columns++) {
      Edit edit = new Edit(length, columns, filled(Byte.MAX_VALUE), filled(Byte.MAX_VALUE));
      boolean any = false;
      for (CostTable.Rule rule : rules) {
        Members members = byLength.computeIfAbsent(rule, this::sort).get(columns);
        // The piece is a member itself, but that is no edit.
        if (members.count > (columns == length ? 1 : 0)) {
          lower(edit.first, members.firsts, rule.cost());
          lower(edit.last, members.lasts, rule.cost());
          any = true;
        }
      }
      if (any) {
        found.add(edit);
      }
    }
    return found;
  }

  private List<Members> sort(CostTable.Rule rule) {
    List<Members> sorted =
        new ArrayList<>(Collections.nCopies(EditRule.LONGEST_MEMBER + 1, new Members(0, 0, 0)));
    for (int[] member : rule.members()) {
      int length = member.length;
      Members known = sorted.get(length);
      sorted.set(
          length,
          length == 0
              ? new Members(1, -1, -1)
              : new Members(
                  known.count + 1,
                  known.firsts | 1L << classes[member[0]],
                  known.lasts | 1L << classes[member[length - 1]]));
    }
    return sorted;
  }

  private static void lower(byte[] costs, long classes, int cost) {
    for (long left = classes; left != 0; left &= left - 1) {
      int k = Long.numberOfTrailingZeros(left);
      costs[k] = (byte) Math.min(costs[k], cost);
    }
  }

  private static byte[] filled(int cost) {
    byte[] costs = new byte[CostRows.TABLE];
    Arrays.fill(costs, (byte) cost);
    return costs;
  }
}
