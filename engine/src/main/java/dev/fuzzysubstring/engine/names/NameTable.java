package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.seeds.ListTable;
import dev.fuzzysubstring.engine.seeds.Prices;
import dev.fuzzysubstring.engine.work.Budget;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The {@link Anchors} of all names of a list, in tries, and their {@link Partners}. A word that
 * many names share is looked up once for all of them.
 */
public final class NameTable implements ListTable {
  /** With more anchors, the number of one might not fit into a hit. Later entries stay loose. */
  private static final int MOST_ANCHORS = 1 << (Integer.SIZE - 2 - TrieWalk.EDIT_BITS);

  /** What an anchor takes while the table is made, beside its letters. */
  private static final int BYTES_WHILE_MADE = 220;

  /** Terms that are priced alike, and so can share a trie. */
  private record Shape(
      int length, int whole, int words, int weight, int allowance, boolean exact) {}

  /** The anchors of one shape: one of their terms, and what each word of classes needs. */
  private record Filed(Term term, SortedMap<byte[], List<Partners.Need>> needs) {}

  final Criteria criteria;
  final CostTable costs;
  final Prices prices;
  final int limit;

  /** The tries to look in, by the splits and then the letters of a text. */
  final WordTrie[][][] tries;

  /** For each word of the tries, a term that is priced as it is. */
  final Term[] pricedAs;

  final Partners partners;
  final HitCache cache;

  /** A bit for the sketch and length of each word that may be split. */
  private final BitSet splittable;

  /** Whether a split word is an anchor only if it has no edits, as at a tight threshold. */
  private boolean splitsExactly = true;

  private final int[] loose;
  private int longestSpan;
  private long bytes;

  /**
   * Takes a way to get the symbols of each entry. Leaves what the table keeps held in the budget.
   */
  public NameTable(
      int count, IntFunction<int[]> symbolsOf, Criteria criteria, CostTable costs, Budget budget) {
    this.criteria = criteria;
    this.costs = costs;
    limit = Tariff.limit(criteria, 0);
    Prices priced = Anchors.holdWithin(limit) ? Prices.of(criteria, costs.rules()) : null;
    prices = priced != null ? priced : Objects.requireNonNull(Prices.of(criteria, List.of()));
    splittable = new BitSet(Integer.highestOneBit(Math.min(1 << 16, count + 1)) << 6);

    Map<Shape, Filed> byShape = new LinkedHashMap<>();
    int filed = 0;
    for (int anchors = 0; priced != null && filed < count && anchors < MOST_ANCHORS; filed++) {
      anchors += file(NameParts.of(symbolsOf.apply(filed)), filed, byShape, budget);
    }
    loose = IntStream.range(filed, count).toArray();
    hold(prices.bytes() + 4L * loose.length + splittable.size() / Byte.SIZE, budget);

    List<WordTrie> all = new ArrayList<>();
    List<List<Partners.Need>> needs = new ArrayList<>();
    byShape.forEach(
        (shape, own) -> {
          WordTrie trie =
              new WordTrie(
                  own.term, shape.allowance, needs.size(), List.copyOf(own.needs.keySet()));
          hold(trie.bytes() + own.term.bytes() + 4L * trie.words(), budget);
          budget.spend(500L * trie.words());
          all.add(trie);
          needs.addAll(own.needs.values());
        });
    pricedAs = new Term[needs.size()];
    all.forEach(
        trie -> Arrays.fill(pricedAs, trie.firstWord, trie.firstWord + trie.words(), trie.term));
    tries = arrange(all, budget);
    partners = new Partners(needs, costs.inWords, limit, longestSpan);
    cache = new HitCache(needs.size());
    hold(partners.bytes() + cache.bytes(), budget);
  }

  @Override
  public Scan newScan(Budget budget) {
    return new NameScan(this, budget);
  }

  @Override
  public int[] loose() {
    return loose;
  }

  @Override
  public long bytes() {
    return bytes;
  }

  /** No match of any entry is longer, in symbols. */
  int longestSpan() {
    return longestSpan;
  }

  /** False if text that has a split, and this sketch and length, is no anchor. */
  boolean mayBeSplit(long sketch, int letters) {
    return !splitsExactly || splittable.get(bitOf(sketch, letters));
  }

  private int bitOf(long sketch, int letters) {
    return (int) (((sketch + letters) * 0x9E3779B97F4A7C15L) >>> 40) & (splittable.size() - 1);
  }

  /** Files the terms that can be a name's anchors, and returns how many those are. */
  private int file(NameParts name, int entry, Map<Shape, Filed> byShape, Budget budget) {
    List<Term> terms = Terms.of(name, costs);
    List<Term> kept = new ArrayList<>();
    int count = 0;
    for (Term term : terms) {
      int allowance = Anchors.allowance(name, term, limit);
      if (term.mostEdits(0, allowance) < 0) {
        continue;
      }
      String text = Terms.text(name, term.word(), term.word() + term.words(), "");
      byte[] classes =
          Prices.classesOf(text.codePoints().toArray()).getBytes(StandardCharsets.ISO_8859_1);
      boolean exact = term.kind() == Term.Kind.EXACTLY;
      Partners.Need need = Anchors.needOf(name, terms, term, entry);
      byShape
          .computeIfAbsent(
              new Shape(
                  classes.length, term.whole(), term.words(), term.weight(), allowance, exact),
              unused -> new Filed(term, new TreeMap<>(Arrays::compare)))
          .needs
          .computeIfAbsent(classes, unused -> new ArrayList<>(1))
          .add(need);
      need.terms().stream().filter(other -> Partners.keeps(other, need.reach())).forEach(kept::add);
      if (term.mostSplits() > 0) {
        splittable.set(bitOf(term.sketch(), classes.length));
        splitsExactly &= term.mostEdits(1, allowance) < costs.inWords.perEdit;
      }
      budget.hold(BYTES_WHILE_MADE + classes.length);
      count++;
    }
    longestSpan = Math.max(longestSpan, NameMetric.longestSpan(name, terms, limit));
    hold(kept.stream().distinct().mapToLong(Term::bytes).sum(), budget);
    budget.spend(2000L * terms.size());
    return count;
  }

  private WordTrie[][][] arrange(List<WordTrie> all, Budget budget) {
    List<WordTrie[][]> bySplits = new ArrayList<>();
    for (int splits = 0; ; splits++) {
      List<List<WordTrie>> byLetters = new ArrayList<>();
      for (WordTrie trie : all) {
        int edits = trie.term.mostEdits(splits, trie.allowance);
        for (int n = 1; edits >= 0 && n <= trie.term.mostLetters(); n++) {
          if (Math.abs(n - trie.length()) <= costs.inWords.mostGrowth(edits)) {
            while (byLetters.size() <= n) {
              byLetters.add(new ArrayList<>());
            }
            byLetters.get(n).add(trie);
          }
        }
        budget.spend(10L * trie.length());
      }
      if (byLetters.isEmpty()) {
        return bySplits.toArray(WordTrie[][][]::new);
      }
      hold(byLetters.stream().mapToLong(own -> 24 + 4L * own.size()).sum(), budget);
      bySplits.add(
          byLetters.stream().map(own -> own.toArray(WordTrie[]::new)).toArray(WordTrie[][]::new));
    }
  }

  private void hold(long more, Budget budget) {
    budget.hold(more);
    bytes += more;
  }
}
