package dev.fuzzysubstring.engine.costs;

import dev.fuzzysubstring.engine.symbols.Alphabet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rules, indexed by their members. One table serves all queries of a list. Immutable, and nobody
 * writes to its arrays.
 *
 * <p>Members are numbered. Their pairs are listed only if few, since one rule may have thousands.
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

  /** With no more members than this, the costs of all pairs are listed. */
  private static final int MOST_PAIRED = 200;

  /** For each member, the positions of the rules that have it, ascending. */
  public final int[][] rulesOf;

  public final WordBounds inWords;

  /** The distinct symbols of all members, and their codes. */
  final int[] symbols;

  final Alphabet alphabet;

  /** For each member, its codes. */
  final int[][] codesOf;

  /** For each rule, its distinct members, and the length of the longest. */
  final int[][] membersOf;

  final int[] longest;

  private final List<EditRule> rules;

  // The keys of the members that have symbols, and their numbers: a hash table with open
  // addressing.
  private final long[] keys;
  private final int[] numbers;

  /** For each code, a {@link #placeBit} for each place it has in a member. This spares look-ups. */
  private final short[] placesOfCode;

  /** What {@link #cost(int, int)} gives for each pair; empty if there are too many. */
  private final byte[] pairs;

  public CostTable(List<EditRule> rules) {
    this.rules = rules;
    symbols = members().flatMapToInt(IntStream::of).distinct().toArray();
    alphabet = new Alphabet(symbols);
    placesOfCode = new short[alphabet.size()];
    keys = new long[Integer.highestOneBit(1 + (int) members().distinct().count()) << 2];
    numbers = new int[keys.length];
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
    pairs = codesOf.length <= MOST_PAIRED ? listPairs() : new byte[0];
    inWords = new WordBounds(rules);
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
    return Math.max(UNNAMED, numbers[slot(key(codes, from, to))]);
  }

  public int cost(int rule) {
    return rules.get(rule).cost();
  }

  /** What it costs to have one member for another, or -1 if no one edit does that. */
  public int cost(int wanted, int found) {
    return pairs.length > 0 ? pairs[wanted * codesOf.length + found] : lookUp(wanted, found);
  }

  /** What it costs, without a rule, to have so many symbols of text for a member. */
  public int plainCost(int member, int textSymbols) {
    return codesOf[member].length <= 1 && textSymbols <= 1 ? EditRule.ONE_EDIT : NO_EDIT;
  }

  /** The bytes that this table holds, with its rules. */
  public long bytes() {
    return 600
        + alphabet.bytes()
        + pairs.length
        + 100L * rules.size()
        + 105L * codesOf.length
        + 12L * keys.length
        + 14 * members().count();
  }

  /** The last rule that has both members counts. */
  private int lookUp(int wanted, int found) {
    boolean fewer = rulesOf[wanted].length < rulesOf[found].length;
    int[] own = rulesOf[fewer ? wanted : found];
    for (int k = own.length - 1; k >= 0; k--) {
      if (Arrays.binarySearch(rulesOf[fewer ? found : wanted], own[k]) >= 0) {
        return cost(own[k]);
      }
    }
    return withoutRule(wanted, found);
  }

  private int withoutRule(int wanted, int found) {
    return plainCost(wanted, codesOf[found].length) == NO_EDIT ? -1 : EditRule.ONE_EDIT;
  }

  private byte[] listPairs() {
    int count = codesOf.length;
    byte[] costs = new byte[count * count];
    for (int pair = 0; pair < costs.length; pair++) {
      costs[pair] = (byte) withoutRule(pair / count, pair % count);
    }
    for (int rule = 0; rule < membersOf.length; rule++) {
      for (int wanted : membersOf[rule]) {
        for (int found : membersOf[rule]) {
          costs[wanted * count + found] = (byte) cost(rule);
        }
      }
    }
    return costs;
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
    long key = key(codes, 0, codes.length);
    int slot = slot(key);
    if (keys[slot] != key) {
      keys[slot] = key;
      numbers[slot] = coded.size();
      coded.add(codes);
    }
    return numbers[slot];
  }

  private int slot(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 40) & (keys.length - 1);
    while (keys[slot] != key && keys[slot] != 0) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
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
