package dev.fuzzysubstring.rescorer.index.candidates;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.DocList;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.index.Passages;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * The filter of {@code num_candidates}: the passages of one reader that share the most, and the
 * rarest, grams with some patterns. It chooses when it is first asked, and then keeps only their
 * places.
 */
public final class PassageChooser {
  /** For each passage in order: its document of the whole index, and which of how many it is. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Chosen(int[] docs, int[] numbers, int[] totals, boolean ranOut) {}

  /** What the threads share while they count. */
  record Counting(
      List<WeightedGram> grams, int decay, @Nullable Weight filter, Shortlist shortlist) {}

  private final List<CompiledPattern> patterns;
  private final IndexedText text;
  private final int count;
  private final SegmentWork lookedUp;
  private final SegmentWork counted;
  private final LongAdder postings = new LongAdder();
  private @Nullable Weight filter;
  private @Nullable GramLookup lookup;
  private @Nullable Counting counting;
  private @Nullable Chosen chosen;

  /** Takes how many passages to choose, and from which documents. */
  public PassageChooser(
      List<CompiledPattern> patterns,
      IndexedText text,
      int count,
      @Nullable Weight filter,
      int segments) {
    this.patterns = patterns;
    this.text = text;
    this.count = count;
    this.filter = filter;
    this.lookedUp = new SegmentWork(segments);
    this.counted = new SegmentWork(segments);
  }

  /** Whether grams can be trusted to find the pattern's matches. */
  public static boolean suits(CompiledPattern pattern, GramFormat format) {
    int length =
        new CharUnit(format.ignore()).readQuery(GramVariants.writingsOf(pattern).get(0)).length;
    return GramVariants.suit(
        Math.min(length, pattern.metric().shortestPart().orElse(length)), format.size());
  }

  public Filter filter(LeafReaderContext leaf, IndexSearcher searcher, Host host)
      throws IOException {
    Chosen all = choose(searcher, host);
    DocList docs = new DocList(leaf, all.docs);
    return new Filter(
        docs,
        false,
        (doc, values) -> {
          int first = docs.indexOf(doc);
          // A group of several patterns may reach far beyond the passage.
          if (all.totals[first] == 1 || patterns.size() > 1) {
            return null;
          }
          Passages passages = new Passages(values, all.totals[first]);
          return IntStream.range(first, docs.indexOf(doc + 1))
              .mapToObj(k -> passages.stretches(all.numbers[k]))
              .flatMap(List::stream)
              .toList();
        });
  }

  private Chosen choose(IndexSearcher searcher, Host host) throws IOException {
    try (Budget budget = new Budget(host.guard())) {
      GramLookup wanted = startLookingUp(searcher, budget);
      if (wanted != null) {
        lookedUp.complete(searcher, leaf -> wanted.lookUp(leaf, host.guard()));
      }
      Counting work = startCounting(budget);
      if (work != null) {
        counted.complete(searcher, leaf -> count(leaf, work, host.guard()));
      }
      return finish(host);
    }
  }

  private void count(LeafReaderContext leaf, Counting work, Guard guard) throws IOException {
    try (Budget budget = new Budget(guard)) {
      guard.checkpoint();
      postings.add(new GramCounter(leaf, text, work, budget).run());
    }
  }

  private synchronized @Nullable GramLookup startLookingUp(IndexSearcher searcher, Budget budget)
      throws IOException {
    if (chosen == null && lookup == null) {
      lookup =
          new GramLookup(
              patterns.stream().filter(pattern -> suits(pattern, text.format())).toList(),
              text,
              searcher.getIndexReader().leaves(),
              budget);
    }
    return lookup;
  }

  private synchronized @Nullable Counting startCounting(Budget budget) throws IOException {
    if (lookup != null && counting == null) {
      long passages = lookup.countPassages();
      counting =
          new Counting(
              lookup.weigh(passages),
              lookup.decay(),
              filter,
              new Shortlist(count, passages, budget));
    }
    return counting;
  }

  private synchronized Chosen finish(Host host) {
    if (chosen == null) {
      chosen = Objects.requireNonNull(counting).shortlist.inOrder();
      filter = null;
      lookup = null;
      counting = null;
      host.tally().chose(postings.sum(), chosen.docs.length);
      if (chosen.ranOut) {
        host.ranOut().run();
      }
    }
    return chosen;
  }
}
