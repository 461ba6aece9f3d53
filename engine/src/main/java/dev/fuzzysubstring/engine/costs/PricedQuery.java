package dev.fuzzysubstring.engine.costs;

import dev.fuzzysubstring.engine.Criteria;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A query, with the members of a {@link CostTable} that edits can take from it. It is quick to
 * make, since a list makes one for each entry that may match. Safe to share between threads.
 */
public final class PricedQuery {
  private static final long MILLION = 1_000_000;
  private static final int[] NO_MEMBERS = {};

  /** A member of several symbols, which the query has just before this row. */
  public record LongMember(int row, int length, int member) {}

  public final int[] symbols;
  public final CostTable table;
  public final boolean transposes;

  /** For each symbol of the query, its number as a member. */
  public final int[] members;

  /** The members of several symbols that the query has, in the order of their rows. */
  public final List<LongMember> longMembers = new ArrayList<>();

  /** For each rule, those of its members that the query has. */
  public final int[][] ownMembers;

  private final Criteria criteria;

  // A span outgrows the query by so much for nothing, and by so much for each unit of cost.
  private long freeGrowth;
  private double growthRate = 1.0 / EditRule.ONE_EDIT;

  private volatile @Nullable CostBounds bounds;

  public PricedQuery(int[] symbols, Criteria criteria, CostTable table) {
    this.symbols = symbols;
    this.criteria = criteria;
    this.table = table;
    transposes = criteria.hasTranspositions();
    members = new int[symbols.length];
    ownMembers = new int[table.rules().size()][];
    Arrays.fill(ownMembers, NO_MEMBERS);
    int[] codes = new int[symbols.length];
    int[] growths = new int[table.codesOf.length];
    Arrays.fill(growths, -1);
    take(CostTable.EMPTY, growths);
    for (int row = 1; row <= symbols.length; row++) {
      codes[row - 1] = table.code(symbols[row - 1]);
      members[row - 1] = table.member(codes, row - 1, row);
      take(members[row - 1], growths);
      for (int length = 2; length <= Math.min(row, EditRule.LONGEST_MEMBER); length++) {
        int member = table.member(codes, row - length, row);
        if (member != CostTable.UNNAMED) {
          longMembers.add(new LongMember(row, length, member));
          take(member, growths);
        }
      }
    }
  }

  /** The highest cost of a match that also reaches this similarity. */
  public int limit(double minimum) {
    return limit(criteria, symbols.length, minimum);
  }

  /** The highest cost of a match that also reaches this similarity, for any query of m symbols. */
  public static int limit(Criteria criteria, int m, double minimum) {
    int full = EditRule.ONE_EDIT * m;
    long bySimilarity = full * (MILLION - Math.round(criteria.minSimilarity() * MILLION)) / MILLION;
    long byMinimum = full - (long) Math.ceil(Math.min(minimum, 1) * full - 1e-5);
    long byEdits = Math.round(criteria.maxCost() * EditRule.ONE_EDIT);
    return (int) Math.min(Math.min(bySimilarity, byMinimum), Math.min(byEdits, full - 1));
  }

  /** No span within this cost is longer. */
  public int longestSpan(int limit) {
    return (int)
        Math.min(
            Integer.MAX_VALUE, symbols.length + freeGrowth + (long) (limit * growthRate + 1e-6));
  }

  /** The symbols of the query and of all rules. */
  public IntStream namedSymbols() {
    return IntStream.concat(IntStream.of(symbols), IntStream.of(table.symbols));
  }

  public boolean hasBounds() {
    return bounds != null;
  }

  /** Built when a scan first needs them, so that a timeout covers that. */
  public CostBounds bounds() {
    CostBounds known = bounds;
    if (known == null) {
      bounds = known = new CostBounds(this);
    }
    return known;
  }

  /** The most bytes that this query holds once it has its bounds, without the shared table. */
  public long bytes() {
    long rows = (transposes ? 400L : 180L) * symbols.length + 60L * longMembers.size();
    long edits = 300L * Math.min(table.codesOf.length, symbols.length + longMembers.size());
    return rows + edits + 12L * ownMembers.length + table.alphabet.bytes();
  }

  /**
   * Counts one occurrence of a member in the query.
   *
   * @param growths for each member, by how much a free edit lengthens it; -1 until it is first met
   */
  private void take(int member, int[] growths) {
    if (growths[member] < 0) {
      growths[member] = 0;
      for (int rule : table.rulesOf[member]) {
        int[] own = Arrays.copyOf(ownMembers[rule], ownMembers[rule].length + 1);
        own[own.length - 1] = member;
        ownMembers[rule] = own;
        int growth = table.longest[rule] - table.codesOf[member].length;
        if (table.cost(rule) == 0) {
          growths[member] = Math.max(growths[member], growth);
        } else {
          growthRate = Math.max(growthRate, (double) growth / table.cost(rule));
        }
      }
    }
    freeGrowth += growths[member];
  }
}
