package dev.fuzzysubstring.engine.seeds;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.costs.PricedQuery;
import dev.fuzzysubstring.engine.symbols.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What edits cost at least, in tenths, between classes of symbols. Immutable.
 *
 * <p>A class is a char below 256. All punctuation is one class, so the many specks of OCR make one
 * variant of a seed.
 */
public final class Prices {
  public static final int CLASSES = 256;
  public static final char SPECK = 0;

  /** Rules with more pairs of members than this would make a variant of nearly anything. */
  private static final long MOST_PAIRS = 100_000;

  private static final Edit[] @Nullable [] NO_EDITS = new Edit[CLASSES * CLASSES][];

  /** Turns some of the query into some text. */
  public record Edit(String from, String to, int cost) {}

  /** What replacing costs, at the query's class times {@link #CLASSES} plus the text's. */
  public final byte[] replaced = new byte[CLASSES * CLASSES];

  public final byte[] added = new byte[CLASSES];
  public final byte[] dropped = new byte[CLASSES];

  /** The cheapest edit that only adds text, and has this class in it. */
  final byte[] cheapestWith = new byte[CLASSES];

  /** The cheapest edit that brings in any symbol at all. What it makes cannot be listed. */
  final int blind;

  /** The cost of the cheapest edit of any kind. */
  final int cheapest;

  public final boolean transposes;

  /** The most symbols of the query that one edit takes. */
  final int tallest;

  /** Indexed as {@link #replaced} is: edits with several symbols, by their firsts and lasts. */
  public final Edit[] @Nullable [] starting;

  final Edit[] @Nullable [] ending;

  private final Criteria criteria;
  private final List<List<Edit>> byFirst = new ArrayList<>();
  private final List<Edit> insertions = new ArrayList<>();

  private Prices(Criteria criteria, List<Edit> edits) {
    this.criteria = criteria;
    transposes = criteria.hasTranspositions();
    // A match by common symbols has (1 - t g) dropped + t g added <= (1 - t) m.
    double gap = criteria.minSimilarity() * criteria.gapPenalty();
    boolean byEdits = criteria.isLevenshtein() || criteria.isName();
    blind = byEdits ? EditRule.ONE_EDIT : tenths(gap);
    int drop = byEdits ? EditRule.ONE_EDIT : tenths(1 - gap);
    Arrays.fill(replaced, (byte) EditRule.ONE_EDIT);
    Arrays.fill(added, (byte) blind);
    Arrays.fill(dropped, (byte) drop);
    for (int k = 0; k < CLASSES; k++) {
      replaced[k * CLASSES + k] = 0;
      byFirst.add(new ArrayList<>(List.of(new Edit(Character.toString(k), "", drop))));
    }
    cheapest = edits.stream().mapToInt(Edit::cost).reduce(Math.min(blind, drop), Math::min);
    List<Edit> longer = new ArrayList<>();
    for (Edit edit : edits) {
      (edit.from.isEmpty() ? insertions : byFirst.get(edit.from.charAt(0))).add(edit);
      if (edit.from.length() > 1 || edit.to.length() > 1) {
        longer.add(edit);
      } else if (edit.from.isEmpty()) {
        lower(added, edit.to.charAt(0), edit.cost);
      } else if (edit.to.isEmpty()) {
        lower(dropped, edit.from.charAt(0), edit.cost);
      } else {
        lower(replaced, edit.from.charAt(0) * CLASSES + edit.to.charAt(0), edit.cost);
      }
    }
    byFirst.forEach(own -> own.sort(Comparator.comparingInt(Edit::cost)));
    insertions.sort(Comparator.comparingInt(Edit::cost));
    Arrays.fill(cheapestWith, (byte) blind);
    insertions.forEach(
        edit -> edit.to.chars().forEach(next -> lower(cheapestWith, next, edit.cost)));
    tallest =
        longer.stream().mapToInt(edit -> edit.from.length()).reduce(transposes ? 2 : 1, Math::max);
    starting = index(longer, side -> 0);
    ending = index(longer, side -> side.length() - 1);
  }

  /** Null if the rules are too many. */
  public static @Nullable Prices of(Criteria criteria, List<EditRule> rules) {
    Map<List<String>, Integer> cheapest = new LinkedHashMap<>();
    long pairs = 0;
    for (EditRule rule : rules) {
      List<String> members = rule.members().stream().map(Prices::classesOf).distinct().toList();
      pairs += (long) members.size() * members.size();
      if (pairs > MOST_PAIRS) {
        return null;
      }
      for (String from : members) {
        members.stream()
            .filter(to -> !to.equals(from))
            .forEach(to -> cheapest.merge(List.of(from, to), rule.cost(), Math::min));
      }
    }
    List<Edit> edits = new ArrayList<>();
    cheapest.forEach((pair, cost) -> edits.add(new Edit(pair.get(0), pair.get(1), cost)));
    // Each edit with an empty side is listed for every class.
    return edits.stream().filter(edit -> edit.from.isEmpty()).count() > CLASSES
        ? null
        : new Prices(criteria, edits);
  }

  public static char classOf(int symbol) {
    // Between these blocks lie the marks of alphabets.
    if (symbol != ' '
        && !Character.isLetterOrDigit(symbol)
        && (symbol < 0x300 || (symbol >= 0x2000 && symbol < 0x3040))) {
      return SPECK;
    }
    return (char) (Symbols.isNarrow(symbol) ? symbol : 0x80 | (symbol & 0x7F));
  }

  public static String classesOf(int[] symbols) {
    StringBuilder classes = new StringBuilder(symbols.length);
    for (int symbol : symbols) {
      classes.append(classOf(symbol));
    }
    return classes.toString();
  }

  /** The bytes that these prices hold. */
  public long bytes() {
    long edits = insertions.size() + byFirst.stream().mapToLong(List::size).sum();
    long pairs = Stream.of(starting).filter(Objects::nonNull).count();
    return (90 << 10) + 125 * edits + (pairs == 0 ? 0 : (1 << 19) + 50 * pairs);
  }

  /** No match of a query of m symbols costs more. */
  int limit(int m) {
    return PricedQuery.limit(criteria, m, 0);
  }

  /**
   * The edits that can be listed, and that start with this class of the query; the cheapest first.
   */
  List<Edit> editsOf(char first) {
    return byFirst.get(first);
  }

  /** The edits that only add text, the cheapest first. */
  List<Edit> insertions() {
    return insertions;
  }

  private static Edit[] @Nullable [] index(List<Edit> edits, ToIntFunction<String> place) {
    if (edits.isEmpty()) {
      return NO_EDITS;
    }
    Map<Integer, List<Edit>> byPair = new HashMap<>();
    Function<String, IntStream> classes =
        side ->
            side.isEmpty()
                ? IntStream.range(0, CLASSES)
                : IntStream.of(side.charAt(place.applyAsInt(side)));
    for (Edit edit : edits) {
      classes
          .apply(edit.from)
          .flatMap(from -> classes.apply(edit.to).map(to -> from * CLASSES + to))
          .forEach(pair -> byPair.computeIfAbsent(pair, unused -> new ArrayList<>()).add(edit));
    }
    Edit[] @Nullable [] index = new Edit[CLASSES * CLASSES][];
    byPair.forEach((pair, listed) -> index[pair] = listed.toArray(Edit[]::new));
    return index;
  }

  private static void lower(byte[] costs, int index, int cost) {
    costs[index] = (byte) Math.min(costs[index], cost);
  }

  private static int tenths(double edits) {
    return (int) (edits * EditRule.ONE_EDIT + 1e-9);
  }
}
