package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric.Factor;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way to pair a name's words with those of a text, exactly. For one thread.
 *
 * <p>It is a shortest path through the pairs, from left to right. Of the paths that come to the
 * same place of the same order with the same evidence, only the cheapest, and then the earliest,
 * goes on. So the work for a word of text does not grow with how often words repeat.
 */
final class Pairing {
  private static final int EVIDENCES = Tariff.ENOUGH_EVIDENCE + 1;

  /**
   * Some pairs, of which the last has a term at this place of an order and the text between two
   * edges.
   *
   * @param start the edge before the first pair
   * @param ownCost that of the last pair alone
   */
  private record Path(
      @Nullable Path before,
      int order,
      int place,
      Term term,
      int from,
      int to,
      int start,
      int ownCost,
      int cost,
      int evidence) {
    int next() {
      return place + term.words();
    }
  }

  private final NameMetric name;
  private final Pairs pairs;
  private final Words words;
  private final Link link;
  private final Budget budget;
  private final int places;
  private final int enough;

  /** The paths that may yet go on. */
  private final List<Path> open = new ArrayList<>();

  // By order, place and evidence: the cheapest way to come to the present edge, and what it
  // follows.
  private final int[] costs;
  private final @Nullable Path[] ways;

  /** For each word, the least of those costs. */
  private final int[] cheapest;

  private Edges edges = Edges.ANY;
  private int at;
  private int limit;
  private int unbeatable;
  private @Nullable Path best;

  Pairing(NameMetric name, Pairs pairs, Budget budget) {
    this.name = name;
    this.pairs = pairs;
    this.budget = budget;
    words = pairs.words;
    link = new Link(name.parts, words);
    enough = Terms.enough(name.terms);
    places = name.parts.words().size();
    costs = new int[name.orders.size() * places * EVIDENCES];
    cheapest = new int[places];
    ways = new Path[costs.length];
  }

  /**
   * Starts on the words that were last read, for spans that cost at most the limit.
   *
   * @param unbeatable a cost that no span is below
   */
  void start(Edges edges, int limit, int unbeatable) {
    this.edges = edges;
    this.limit = limit;
    this.unbeatable = unbeatable;
    at = 0;
    best = null;
    open.clear();
  }

  /** The part up to which all that was asked for has been taken in. */
  int covered() {
    return at;
  }

  /**
   * Takes in the spans that start with the parts from one to another. Neither may decrease from
   * call to call. Returns true, and stops, once no span can take the place of the best.
   */
  boolean cover(int first, int last) {
    for (at = Math.max(at, first); at < words.count && (at <= last || !open.isEmpty()); at++) {
      if (words.has(at, Words.START)) {
        arrive();
        name.terms.forEach(this::pair);
      }
      Path found = best;
      if (found != null
          && limit <= unbeatable
          && open.stream().allMatch(path -> path.start > found.start)) {
        return true;
      }
    }
    return false;
  }

  /** The best span so far, with each of its costs. */
  @Nullable Found finish() {
    Path last = best;
    open.clear();
    Arrays.fill(ways, null);
    best = null;
    if (last == null) {
      return null;
    }
    List<Factor> factors = new ArrayList<>();
    explain(last, factors);
    finishing(last, factors);
    int score = Tariff.ONE - limit;
    return new Found(
        words.start[last.start],
        words.endBefore(last.to),
        score,
        (float) ((double) score / Tariff.ONE),
        null,
        null,
        factors);
  }

  /** Works out the cheapest ways to come to each place at the present edge. */
  private void arrive() {
    Arrays.fill(costs, Pairs.NONE);
    Arrays.fill(cheapest, Pairs.NONE);
    for (int index = 0; edges.canStart(words.start[at]) && index < name.orders.size(); index++) {
      Order order = name.orders.get(index);
      for (int place = 0; place < places && order.leftOut(0, place) <= limit; place++) {
        offer(index, place, 0, starting(order, place, at, null), null);
      }
    }
    if (words.isBetweenWords(at)) {
      open.removeIf(path -> path.to <= at && !goOn(path));
    }
    budget.spend(costs.length + 10L * name.terms.size());
  }

  /**
   * Offers a path to the places that it can reach, and says whether it might reach a later edge.
   */
  private boolean goOn(Path path) {
    if (!link.read(path.term, path.to, at) || path.cost + link.extras() > limit) {
      return false;
    }
    Order order = name.orders.get(path.order);
    for (int place = path.next();
        place < places && path.cost + order.leftOut(path.next(), place) <= limit;
        place++) {
      int cost = path.cost + link.cost(order, path.next(), place, null);
      offer(path.order, place, path.evidence, cost, path);
      budget.spend(10);
    }
    return true;
  }

  private void offer(int order, int place, int evidence, int cost, @Nullable Path way) {
    int slot = slot(order, place) + evidence;
    if (cost <= limit
        && (cost < costs[slot] || (cost == costs[slot] && startOf(way) < startOf(ways[slot])))) {
      costs[slot] = cost;
      ways[slot] = way;
      int word = name.orders.get(order).words[place];
      cheapest[word] = Math.min(cheapest[word], cost);
    }
  }

  /** Pairs a term with the text from the present edge on, after each way to come to it. */
  private void pair(Term term) {
    int before = cheapest[term.word()];
    if (before > limit) {
      return;
    }
    pairs.choose(at);
    for (int cost; (cost = pairs.cost(term, limit - before)) != Pairs.TOO_LONG; ) {
      int to = pairs.to();
      if (cost <= limit - before) {
        extend(term, to, cost);
      }
      if (!pairs.widen(1) || words.width(to) > Tariff.WIDEST_GAP) {
        return;
      }
    }
  }

  private void extend(Term term, int to, int ownCost) {
    boolean abbreviates = pairs.isByInitial(term) && pairs.letters() != term.letters().length;
    for (int order = 0; order < name.orders.size(); order++) {
      int place = name.orders.get(order).placeOf(term);
      for (int evidence = 0; place >= 0 && evidence < EVIDENCES; evidence++) {
        int slot = slot(order, place) + evidence;
        if (costs[slot] <= limit - ownCost) {
          int sum = Math.min(EVIDENCES - 1, evidence + (abbreviates ? 1 : term.evidence()));
          int start = startOf(ways[slot]);
          add(
              new Path(
                  ways[slot],
                  order,
                  place,
                  term,
                  at,
                  to,
                  start,
                  ownCost,
                  costs[slot] + ownCost,
                  sum));
        }
      }
    }
  }

  private void add(Path path) {
    if (path.next() < places && words.isBetweenWords(path.to)) {
      open.add(path);
    }
    int cost = path.cost + finishing(path, null);
    if (cost <= limit
        && edges.canEnd(words.endBefore(path.to))
        && (best == null
            || cost < limit
            || path.start < best.start
            || (path.start == best.start && path.to > best.to))) {
      best = path;
      limit = cost;
    }
    budget.spend(30);
  }

  /** What it costs to start a span at an edge, with the word at this place. */
  private int starting(Order order, int place, int edge, @Nullable List<Factor> factors) {
    boolean isPartOfAnother =
        (order.isTurned || words.isInitial(edge)) && words.followsInitial(edge);
    return Link.charge(
            isPartOfAnother, Tariff.DIFFERENT_WORD, "another initial stands before", factors)
        + link.leftOut(order, 0, place, factors);
  }

  /** What it costs to end a span after this path. */
  private int finishing(Path path, @Nullable List<Factor> factors) {
    boolean tooLittle = path.evidence < enough;
    return link.leftOut(name.orders.get(path.order), path.next(), places, factors)
        + Link.charge(
            tooLittle, Tariff.TOO_LITTLE, "no more than a word and an initial are paired", factors);
  }

  private void explain(Path path, List<Factor> factors) {
    Order order = name.orders.get(path.order);
    if (path.before == null) {
      starting(order, path.place, path.from, factors);
    } else {
      explain(path.before, factors);
      link.read(path.before.term, path.before.to, path.from);
      link.cost(order, path.before.next(), path.place, factors);
    }
    Term term = path.term;
    List<String> found = new ArrayList<>();
    for (int from = path.from, to = from + 1; to <= path.to; to++) {
      if (to == path.to || words.has(to, Words.SPLIT)) {
        found.add(words.text(from, to));
        from = to;
      }
    }
    String own = Terms.text(name.parts, term.word(), term.word() + term.words(), " ");
    Link.charge(
        true,
        path.ownCost,
        "\"" + own + "\" is paired with \"" + String.join(" ", found) + "\"",
        factors);
  }

  private int startOf(@Nullable Path way) {
    return way == null ? at : way.start;
  }

  private int slot(int order, int place) {
    return (order * places + place) * EVIDENCES;
  }
}
