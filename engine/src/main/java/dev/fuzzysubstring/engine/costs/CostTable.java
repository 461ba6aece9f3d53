package dev.fuzzysubstring.engine.costs;

import dev.fuzzysubstring.engine.symbols.Alphabet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rules, indexed by their members. One table serves all queries of a list. Immutable, and nobody
 * writes to its arrays.
 *
 * <p>Members are numbered. Pairs of them are never listed, since one rule may have thousands.
 */
public final class CostTable {
  /** A cost above any limit, and safe to add. */
  public static final int NO_EDIT = 1 << 26;

  /** The number of the empty member, whether or not a rule has it. */
  public static final int EMPTY = 0;

  /** The number of any symbol, or run of symbols, that is in no rule. */
  public static final int UNNAMED = 1;

  public static final CostTable NONE = new CostTable(List.of());
  private static final int CODE_BITS = 21;

  /** For each member, the positions of the rules that have it, ascending. */
  public final int[][] rulesOf;

  /** The distinct symbols of all members, and their codes. */
  final int[] symbols;

  final Alphabet alphabet;

  /** For each member, its codes. */
  final int[][] codesOf;

  /** For each rule, its distinct members, and the length of the longest. */
  final int[][] membersOf;

  final int[] longest;

  private final List<EditRule> rules;
  private final Map<Long, Integer> numbers = new HashMap<>(Map.of(0L, EMPTY, -1L, UNNAMED));

  /** For each code, a {@link #placeBit} for each place it has in a member. This spares look-ups. */
  private final short[] placesOfCode;

  public CostTable(List<EditRule> rules) {
    this.rules = rules;
    symbols = members().flatMapToInt(IntStream::of).distinct().toArray();
    alphabet = new Alphabet(symbols);
    placesOfCode = new short[alphabet.size()];
    List<int[]> coded = new ArrayList<>(List.of(new int[0], new int[] {Alphabet.OTHER}));
    membersOf =
        rules.stream()
            .map(rule -> rule.members().stream().mapToInt(m -> number(m, coded)).distinct())
            .map(IntStream::toArray)
            .toArray(int[][]::new);
    codesOf = coded.toArray(int[][]::new);
    longest = new int[rules.size()];
    int[] counts = new int[codesOf.length];
    Stream.of(membersOf).flatMapToInt(IntStream::of).forEach(member -> counts[member]++);
    rulesOf = IntStream.of(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int rule = rules.size() - 1; rule >= 0; rule--) {
      for (int member : membersOf[rule]) {
        rulesOf[member][--counts[member]] = rule;
        longest[rule] = Math.max(longest[rule], codesOf[member].length);
      }
    }
  }

  public List<EditRule> rules() {
    return rules;
  }

  /** The code of a symbol, as {@link #member} takes it. */
  public int code(int symbol) {
    return alphabet.code(symbol);
  }

  /** The number of {@code codes[from, to)}. */
  public int member(int[] codes, int from, int to) {
    for (int k = from; k < to; k++) {
      if ((placesOfCode[codes[k]] & placeBit(to - from, k - from)) == 0) {
        return UNNAMED;
      }
    }
    return numbers.getOrDefault(key(codes, from, to), UNNAMED);
  }

  public int cost(int rule) {
    return rules.get(rule).cost();
  }

  /** What it costs, without a rule, to have so many symbols of text for a member. */
  public int plainCost(int member, int textSymbols) {
    return codesOf[member].length <= 1 && textSymbols <= 1 ? EditRule.ONE_EDIT : NO_EDIT;
  }

  /** The bytes that this table holds, with its rules. */
  public long bytes() {
    return alphabet.bytes() + 100L * rules.size() + 185L * codesOf.length + 14 * members().count();
  }

  private Stream<int[]> members() {
    return rules.stream().flatMap(rule -> rule.members().stream());
  }

  /** Numbers a member, and adds its codes to the list if it is new. */
  private int number(int[] member, List<int[]> coded) {
    int[] codes = new int[member.length];
    for (int k = 0; k < codes.length; k++) {
      codes[k] = alphabet.code(member[k]);
      placesOfCode[codes[k]] |= placeBit(codes.length, k);
    }
    int number = numbers.computeIfAbsent(key(codes, 0, codes.length), unseen -> coded.size());
    if (number == coded.size()) {
      coded.add(codes);
    }
    return number;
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
