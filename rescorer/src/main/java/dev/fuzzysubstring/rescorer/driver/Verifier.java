package dev.fuzzysubstring.rescorer.driver;

import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Filter;
import dev.fuzzysubstring.rescorer.matching.PatternList;
import dev.fuzzysubstring.rescorer.matching.ScoredDocs;
import dev.fuzzysubstring.rescorer.matching.Sought;
import dev.fuzzysubstring.rescorer.matching.Stretch;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * One clause on one segment: it steps through a filter's documents, and scores those that Lucene
 * asks about.
 *
 * <p>While most are asked about, it reads ever more of them ahead, to put them through the sieve
 * together. And since Lucene takes the clauses of a disjunction through thousands of documents one
 * after another, whichever comes first to a document also scores it for those that follow.
 */
final class Verifier extends ScoredDocs {
  private static final int MAX_BATCH = 1024;

  /** The sieve takes about this many times less than the scan of one document. */
  private static final int GAIN = 4;

  /** Less text is not worth preparing the sieve for. */
  private static final int LEAST_SIEVED_BYTES = 8192;

  /** Twice the documents in one of Lucene's windows. A clause that lags further is left alone. */
  private static final int MAX_LAG = 8192;

  private static final int BYTES_PER_VERDICT = 32;
  private static final Set<Step> SIEVED = EnumSet.of(Step.SCANNED);

  /** The documents {@code [from, to)} all have this similarity. */
  private record Verdict(int from, int to, float similarity) {}

  private final Sought sought;
  private final Filter filter;
  private final Block block;
  private final Worker worker;
  private final boolean leads;
  private final boolean sieves;
  private final boolean readsAhead;

  /** Reading ahead pays while the documents that are asked about are at most so far apart. */
  private final double widestGap;

  private double minimum;
  private int doc = -1;
  private int asked = -1;
  private int batchLimit;

  // The documents that were taken from the filter ahead of their turn, and the present one.
  private int[] ahead = {};
  private int index;

  // The documents that last went through the sieve, and what is left of each.
  private int[] sieved = {};
  private List<List<Stretch>> suspects = List.of();

  /** What was scored before it was asked about, and how many of those have not been yet. */
  private final Deque<Verdict> verdicts = new ArrayDeque<>();

  private int unasked;

  Verifier(Sought sought, Filter filter, long leadCost, Block block, Worker worker) {
    this.sought = sought;
    this.filter = filter;
    this.block = block;
    this.worker = worker;
    leads = leadCost == Long.MAX_VALUE;
    boolean mayReadAhead = block.text.mayReadAhead(block.leaf);
    sieves =
        mayReadAhead
            && worker.kernel.sieves()
            && sought instanceof CompiledPattern pattern
            && pattern.sieveTarget() != null;
    // Where reading is most of the work, a document that is read in vain loses more than many gain.

    readsAhead =
        mayReadAhead && (leads || (sieves && block.cheap)) && (sieves || !filter.complete());
    widestGap =
        (block.cheap || !filter.complete() ? GAIN : 1.0)
            * block.leaf.reader().maxDoc()
            / Math.max(1, cost());
    batchLimit = leads ? MAX_BATCH : 1;
    block.expect(Math.min(leadCost, cost()));
    if (filter.complete()) {
      block.followers.add(this);
    }
  }

  @Override
  public void raiseMinimum(double similarity) {
    minimum = Math.max(minimum, similarity);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int advance(int target) throws IOException {
    while (index < ahead.length && ahead[index] < target) {
      index++;
    }
    DocIdSetIterator docs = filter.docs();
    doc =
        index < ahead.length
            ? ahead[index]
            : docs.docID() >= target ? docs.docID() : docs.advance(target);
    return doc;
  }

  @Override
  public long cost() {
    return filter.docs().cost();
  }

  @Override
  public float similarity() throws IOException {
    ask();
    while (!verdicts.isEmpty() && verdicts.getFirst().to <= doc) {
      verdicts.removeFirst();
    }
    if (!verdicts.isEmpty() && verdicts.getFirst().from <= doc) {
      unasked--;
      return verdicts.getFirst().similarity;
    }
    boolean loads = load();
    float similarity = verifyWithFollowers(doc);
    // By the time that scattered documents have their turn, another clause would have moved the
    // block.
    for (int k = 1; loads && leads && !filter.complete() && k < ahead.length; k++) {
      try (DocumentMatcher matcher = worker.matcher) {
        verifyEarly(ahead[k], matcher);
      }
    }
    return similarity;
  }

  Set<String> keys(boolean ofEntries) throws IOException {
    ask();
    load();
    List<Stretch> stretches = stretches(doc);
    if (stretches != null && stretches.isEmpty()) {
      return Set.of();
    }
    try (DocumentMatcher matcher = worker.matcher) {
      Set<String> keys =
          ofEntries && sought instanceof PatternList list
              ? matcher.matching(list, block.values(doc)).stream()
                  .map(entry -> list.entries().get(entry).label())
                  .collect(Collectors.toSet())
              : matcher.spellings(sought, block.values(doc), stretches);
      worker.keep(0);
      return keys;
    }
  }

  long keptBytes() {
    return (long) BYTES_PER_VERDICT * verdicts.size();
  }

  private void ask() {
    batchLimit =
        doc - asked <= widestGap
            ? Math.min(MAX_BATCH, 2 * batchLimit)
            : Math.max(1, batchLimit / 4);
    asked = doc;
  }

  /** Reads from the present document on, unless that has been done, and says whether it did. */
  private boolean load() throws IOException {
    if (index < ahead.length || Block.indexOf(block.docs, doc) >= 0) {
      return false;
    }
    block.load(filter, readsAhead ? batchLimit : 1);
    ahead = block.docs;
    index = 0;
    return true;
  }

  private float verifyWithFollowers(int next) throws IOException {
    try (DocumentMatcher matcher = worker.matcher) {
      float similarity = verify(next, matcher);
      for (int k = 0; filter.complete() && k < block.followers.size(); k++) {
        if (block.followers.get(k).follows(next)) {
          block.followers.get(k).verifyEarly(next, matcher);
        }
      }
      return similarity;
    }
  }

  /**
   * Whether Lucene is likely to ask about a document yet. Beside another clause, it may not. Under
   * a filter, clauses take turns at each document, but a large one's folding would not last.
   */
  private boolean follows(int next) {
    return (leads || (doc == next && block.textBytes > 2L * SieveFilter.ENOUGH_BYTES))
        && asked < next
        && (doc < next ? unasked < MAX_LAG : doc == next && unasked == 0)
        && (verdicts.isEmpty() || verdicts.getLast().to <= next);
  }

  private void verifyEarly(int next, DocumentMatcher matcher) throws IOException {
    float similarity = verify(next, matcher);
    Verdict last = verdicts.peekLast();
    boolean joins = last != null && last.to == next && last.similarity == similarity;
    verdicts.add(new Verdict(joins ? verdicts.removeLast().from : next, next + 1, similarity));
    unasked++;
  }

  private float verify(int next, DocumentMatcher matcher) throws IOException {
    List<Stretch> stretches = stretches(next);
    if (stretches != null && stretches.isEmpty()) {
      worker.host.tally().scored(SIEVED);
      return 0;
    }
    float similarity = matcher.similarity(sought, block.values(next), stretches, minimum);
    // The matcher may have kept a new search.
    worker.keep(0);
    return similarity;
  }

  /** What the filters leave of a document, or null for all of it. */
  private @Nullable List<Stretch> stretches(int next) throws IOException {
    int place = Block.indexOf(sieved, next);
    if (place < 0 && isWorthSieving(next)) {
      sieve();
      place = Block.indexOf(sieved, next);
    }
    return place >= 0 ? suspects.get(place) : filter.stretches().of(next, block.values(next));
  }

  private boolean isWorthSieving(int next) {
    return sieves
        && block.textBytes >= LEAST_SIEVED_BYTES
        && Block.indexOf(block.docs, next) >= 0
        && (block.docs == ahead
            || (filter.complete() && block.complete && (batchLimit > 1 || block.docs.length == 1)));
  }

  private void sieve() throws IOException {
    Budget budget = new Budget(worker.host.guard());
    try {
      SieveFilter.Batch batch = SieveFilter.start((CompiledPattern) sought, minimum, budget);
      for (int next : block.docs) {
        List<BytesRef> values = block.values(next);
        List<Stretch> known = filter.stretches().of(next, values);
        batch.add(
            values,
            known == null && sought.unit().stripsMarkup()
                ? block.plainValues(next, budget)
                : values,
            known);
      }
      suspects = batch.finish();
      sieved = block.docs;
      worker.host.tally().sieved(sieved.length);
    } finally {
      budget.release();
    }
  }
}
