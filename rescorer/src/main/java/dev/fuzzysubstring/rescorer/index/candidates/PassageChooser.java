package dev.fuzzysubstring.rescorer.index.candidates;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.Tally;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the passages of one reader that share the most, and the rarest, grams with a pattern. It
 * does so when it is first asked, and then keeps nothing but their places.
 */
public final class PassageChooser {
  /** Each chosen passage, by its document of the whole index and its number there, in order. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Places(int[] docs, int[] passages) {}

  /** What the threads share while they count. */
  private record Counting(
      List<WeightedGram> probes, int decay, @Nullable Weight filter, Shortlist shortlist) {}

  private final CompiledPattern pattern;
  private final IndexedText text;
  private final int count;
  private final @Nullable Query filter;
  private final SegmentWork lookedUp;
  private final SegmentWork counted;
  private final LongAdder postings = new LongAdder();
  private @Nullable GramLookup probes;
  private @Nullable Counting counting;
  private @Nullable Places places;

  /** Takes how many passages to choose, and from which documents. */
  public PassageChooser(
      CompiledPattern pattern, IndexedText text, int count, @Nullable Query filter, int segments) {
    this.pattern = pattern;
    this.text = text;
    this.count = count;
    this.filter = filter;
    this.lookedUp = new SegmentWork(segments);
    this.counted = new SegmentWork(segments);
  }

  /** Whether grams can be trusted to find the pattern's matches. */
  public static boolean suits(CompiledPattern pattern, GramFormat format) {
    return GramLookup.suit(pattern, format);
  }

  public Places places(IndexSearcher searcher, Host host) throws IOException {
    Budget budget = new Budget(host.guard());
    try {
      GramLookup wanted = startLookingUp(searcher, budget);
      if (wanted != null) {
        lookedUp.complete(searcher, leaf -> wanted.lookUp(leaf, host.guard()));
      }
      Counting work = startCounting(searcher, budget);
      if (work != null) {
        counted.complete(
            searcher,
            leaf ->
                postings.add(
                    GramCounter.count(
                        leaf,
                        text.field(),
                        work.probes,
                        work.decay,
                        work.filter,
                        work.shortlist,
                        host.guard())));
      }
      return finish(host.tally());
    } finally {
      budget.release();
    }
  }

  private synchronized @Nullable GramLookup startLookingUp(IndexSearcher searcher, Budget budget)
      throws IOException {
    if (places == null && probes == null) {
      probes = new GramLookup(pattern, text, searcher.getIndexReader().leaves(), budget);
    }
    return probes;
  }

  private synchronized @Nullable Counting startCounting(IndexSearcher searcher, Budget budget)
      throws IOException {
    if (probes != null && counting == null) {
      long passages = probes.countPassages();
      counting =
          new Counting(
              probes.weigh(passages),
              probes.decay(),
              filter == null
                  ? null
                  : searcher.createWeight(
                      searcher.rewrite(filter), ScoreMode.COMPLETE_NO_SCORES, 1),
              new Shortlist((int) Math.min(count, passages), budget));
    }
    return counting;
  }

  private synchronized Places finish(Tally tally) {
    if (places == null) {
      places = Objects.requireNonNull(counting).shortlist.inOrder();
      probes = null;
      counting = null;
      tally.drew(postings.sum(), places.docs.length);
    }
    return places;
  }
}
