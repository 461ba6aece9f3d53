package dev.fuzzysubstring.engine.internal.costs;

import dev.fuzzysubstring.engine.measure.EditRule;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Rules, looked up for one query. Immutable.
 *
 * <p>A <i>piece</i> is something that an edit can take from the query: nothing, which is piece 0; a
 * symbol, which is the piece of its code; or a longer member of a rule. Pairs of members are never
 * listed, since one rule may have thousands.
 */
final class CostTable {
  /** Above any limit, and safe to add. */
  static final int NO_EDIT = 1 << 26;

  private static final int CODE_BITS = 21;

  /** A rule in codes, and those of its members that are pieces. */
  record Rule(int cost, List<int[]> members, List<Integer> pieces) {}

  /** A piece of several symbols, which ends before this row. */
  record LongPiece(int row, int length, int piece) {}

  final Alphabet alphabet;
  final int[] query;
  final boolean transposes;
  final List<Rule> rules = new ArrayList<>();

  /** By row. */
  final List<LongPiece> longPieces = new ArrayList<>();

  private final int[] coded;

  /**
   * For each code, a {@link #placeBit} for each place that it has in a member. It spares most
   * look-ups.
   */
  private final short[] placesOfCode;

  private final Map<Long, Integer> pieces = new HashMap<>();

  /** For each member, its rules in order. */
  private final Map<Long, List<Rule>> rulesByMember = new HashMap<>();

  CostTable(int[] symbols, List<EditRule> all, boolean transposes) {
    List<EditRule> given = applying(all, symbols);
    this.transposes = transposes;
    coded =
        IntStream.concat(
                IntStream.of(symbols),
                given.stream()
                    .flatMap(rule -> rule.members().stream())
                    .flatMapToInt(IntStream::of)
                    .distinct())
            .toArray();
    alphabet = new Alphabet(coded);
    query = Arrays.copyOf(alphabet.query(), symbols.length);
    placesOfCode = new short[alphabet.size()];
    // Rules repeat the same members, and a list keeps thousands of these tables.
    Map<Long, int[]> distinct = new HashMap<>();
    for (EditRule rule : given) {
      Rule coded =
          new Rule(rule.cost(), new ArrayList<>(rule.members().size()), new ArrayList<>(1));
      Set<Long> seen = new HashSet<>();

      for (int[] member : rule.members()) {
        int[] codes = new int[member.length];
        Arrays.setAll(codes, k -> alphabet.code(member[k]));
        for (int k = 0; k < codes.length; k++) {
          placesOfCode[codes[k]] |= placeBit(codes.length, k);
        }
        long key = key(codes, 0, codes.length);
        List<Rule> own = rulesByMember.computeIfAbsent(key, unused -> new ArrayList<>());
        if (seen.add(key)) {
          coded.members.add(distinct.computeIfAbsent(key, unused -> codes));
          own.add(coded);
        }
      }
      rules.add(coded);
    }
    addPiece(0, 0);
    for (int row = 1; row <= query.length; row++) {
      addPiece(query[row - 1], query[row - 1]);
      for (int length = 2; length <= Math.min(row, EditRule.LONGEST_MEMBER); length++) {
        long key = key(query, row - length, row);
        if (rulesByMember.containsKey(key)) {
          longPieces.add(
              new LongPiece(row, length, addPiece(key, alphabet.size() + longPieces.size())));
        }
      }
    }
  }

  /** Those that have a code. */
  IntStream symbols() {
    return IntStream.of(coded);
  }

  /** A number above every piece. */
  int pieceCount() {
    return alphabet.size() + longPieces.size();
  }

  /** The rules that have {@code codes[from, to)} as a member, in order. */
  List<Rule> rulesOf(int[] codes, int from, int to) {
    for (int k = from; k < to; k++) {
      if ((placesOfCode[codes[k]] & placeBit(to - from, k - from)) == 0) {
        return List.of();
      }
    }
    return rulesByMember.getOrDefault(key(codes, from, to), List.of());
  }

  /** What it costs, without a rule, to have so many symbols of text for a piece. */
  int plainCost(int piece, int symbols) {
    return piece < alphabet.size() && symbols <= 1 ? EditRule.ONE_EDIT : NO_EDIT;
  }

  /** Only a rule with a member that can be taken from the query ever prices an edit. */
  private static List<EditRule> applying(List<EditRule> rules, int[] query) {
    BitSet present = new BitSet();
    IntStream.of(query).forEach(symbol -> present.set((char) symbol));
    Predicate<int[]> mayBePiece = member -> member.length == 0 || present.get((char) member[0]);
    return rules.stream().filter(rule -> rule.members().stream().anyMatch(mayBePiece)).toList();
  }

  private int addPiece(long key, int number) {
    Integer known = pieces.putIfAbsent(key, number);
    if (known == null) {
      rulesByMember.getOrDefault(key, List.of()).forEach(rule -> rule.pieces.add(number));
    }
    return known == null ? number : known;
  }

  private static short placeBit(int length, int place) {
    return (short) (1 << (length * EditRule.LONGEST_MEMBER + place));
  }

  private static long key(int[] codes, int from, int to) {
    long key = 0;
    for (int k = from; k < to; k++) {
      key = (key << CODE_BITS) | codes[k];
    }
    return key;
  }
}
