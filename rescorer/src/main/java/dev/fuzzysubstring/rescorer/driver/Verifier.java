package dev.fuzzysubstring.rescorer.driver;

import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.documents.Suspects;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/**
 * One clause on one segment: it steps through a filter's documents, and scores those that Lucene
 * asks about. While most are asked about, it reads ever more of them ahead, to put them through the
 * sieve together.
 */
final class Verifier extends ScoredDocs {
  private static final int MAX_BATCH = 1024;

  /** The sieve takes about this many times less than the scan of one document. */
  private static final int GAIN = 4;

  /** Less text is not worth preparing the sieve for. */
  private static final int LEAST_SIEVED_BYTES = 8192;

  /** Twice the documents in one of Lucene's windows. A clause that lags further is left alone. */
  private static final int MAX_LAG = 8192;

  private static final Set<Step> SIEVED = EnumSet.of(Step.SCANNED);

  private final Sought sought;
  private final Filter filter;
  private final Block block;
  private final int column;
  private final Worker worker;
  private final Followers followers;
  private final Verdicts verdicts;

  /** How many documents the other clauses leave, and whether they do not limit them at all. */
  private final long leadCost;

  private final boolean unlimited;
  private final boolean sieves;

  /** Whether no other clause leaves fewer documents. */
  private boolean leads;

  /** Reading ahead pays while the documents that are asked about are at most so far apart. */
  private final double widestGap;

  private double minimum;
  private int doc = -1;
  private int asked = -1;
  private int batchLimit;
  private boolean gaveUp;

  // The documents that were taken from the filter ahead of their turn, and the present one.
  private int[] ahead = {};
  private int index;

  // The documents that last went through the sieve, what it left of each, and the most that took.
  private int[] sieved = {};
  private List<Suspects> suspects = List.of();
  private long suspectBytes;

  Verifier(
      Sought sought,
      FieldText text,
      Filter filter,
      long leadCost,
      boolean sieves,
      Block block,
      Worker worker) {
    this.sought = sought;
    this.filter = filter;
    this.block = block;
    this.worker = worker;
    this.sieves = sieves;
    column = block.columnOf(text);
    followers = worker.followersOf(block);
    verdicts = new Verdicts(worker);
    // In a disjunction, Lucene 9 passes the largest cost, and Lucene 10 that of all its clauses.
    unlimited = leadCost == Long.MAX_VALUE;
    this.leadCost = leadCost;
    leads = leadCost > cost();
    widestGap =
        (block.isCheap() || !filter.complete() ? GAIN : 1.0) * block.maxDoc() / Math.max(1, cost());
    batchLimit = leads ? MAX_BATCH : 1;
    block.expect(Math.min(leadCost, cost()));
  }

  int column() {
    return column;
  }

  /** Whether this looks for the very same as another, in the same field. */
  @SuppressWarnings("ReferenceEquality")
  boolean repeats(Verifier other) {
    return sought == other.sought && column == other.column;
  }

  /** The clauses that were given the same cost are of the same disjunction, so they lead too. */
  @Override
  public void expectAll() {
    if (!leads) {
      leads = true;
      block.expect(cost());
      followers.forEach(other -> other.leads |= other.leadCost == leadCost);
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
    try {
      doc =
          gaveUp
              ? NO_MORE_DOCS
              : index < ahead.length
                  ? ahead[index]
                  : docs.docID() >= target ? docs.docID() : docs.advance(target);
    } catch (Host.GiveUpException e) {
      doc = NO_MORE_DOCS;
    }
    return doc;
  }

  @Override
  public long cost() {
    return filter.docs().cost();
  }

  @Override
  public float similarity() throws IOException {
    ask();
    float known = verdicts.take(doc);
    if (known != Verdicts.NONE) {
      return known;
    }
    try (DocumentMatcher matcher = worker.matcher()) {
      boolean loads = load();
      float similarity = verify(doc);
      if (filter.complete()) {
        followers.follow(doc);
      }
      // By the time that scattered documents have their turn, another clause would have moved the
      // block.
      for (int k = 1; loads && leads && !filter.complete() && k < ahead.length; k++) {
        matcher.close();
        verdicts.add(ahead[k], verify(ahead[k]));
      }
      return similarity;
    } catch (Host.GiveUpException e) {
      gaveUp = true;
      return 0;
    }
  }

  /** The keys of the present document, as {@link DocumentMatcher#keys} gives them. */
  Set<String> keys(boolean ofEntries) throws IOException {
    ask();
    try (DocumentMatcher matcher = worker.matcher()) {
      load();
      Suspects loose = suspectsOf(doc);
      return isRuledOut(loose)
          ? Set.of()
          : matcher.keys(sought, block.values(doc, column), loose, ofEntries);
    } catch (Host.GiveUpException e) {
      gaveUp = true;
      return Set.of();
    }
  }

  /** Scores a document that another clause has come to, if Lucene is likely to ask about it yet. */
  void follow(int next) throws IOException {
    boolean likely;
    if (doc == next) {
      // Under a filter, clauses take turns at each document, but a large one's folding would not
      // last.
      likely =
          (unlimited || block.textBytes(column) > 2L * SieveFilter.ENOUGH_BYTES)
              && verdicts.unasked() == 0;
    } else {
      // Lucene 10 takes a clause on to its next match, however far past the others' window that is.
      likely = doc < next && leads && (unlimited ? verdicts.unasked() : verdicts.runs()) < MAX_LAG;
    }
    if (likely && asked < next && verdicts.endBefore(next)) {
      verdicts.add(next, verify(next));
    }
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
    if (index < ahead.length || Block.indexOf(block.docs(), doc) >= 0) {
      return false;
    }
    // Where reading is most of the work, a document that is read in vain loses more than many gain.
    boolean readsAhead = (leads || (sieves && block.isCheap())) && (sieves || !filter.complete());
    block.load(filter, readsAhead ? batchLimit : 1);
    ahead = block.docs();
    index = 0;
    return true;
  }

  private float verify(int next) throws IOException {
    Suspects loose = suspectsOf(next);
    if (isRuledOut(loose)) {
      worker.host().tally().scored(SIEVED);
      return 0;
    }
    return worker.matcher().similarity(sought, block.values(next, column), loose, minimum);
  }

  private boolean isRuledOut(Suspects loose) {
    return loose.isEmpty() && sought.seeds(worker.host().guard()) == null;
  }

  /** What the filter and the sieve leave of the loose entries in a document. */
  private Suspects suspectsOf(int next) throws IOException {
    int place = Block.indexOf(sieved, next);
    if (place < 0 && isWorthSieving(next)) {
      sieve();
      place = Block.indexOf(sieved, next);
    }
    if (place >= 0) {
      return suspects.get(place);
    }
    List<Stretch> known = filter.stretches().of(next, block.values(next, column));
    return known == null ? sought.loose(worker.host().guard()) : Suspects.within(known);
  }

  private boolean isWorthSieving(int next) {
    int[] docs = block.docs();
    return sieves
        && block.textBytes(column) >= LEAST_SIEVED_BYTES
        && Block.indexOf(docs, next) >= 0
        && (docs == ahead
            || (filter.complete() && block.isComplete() && (batchLimit > 1 || docs.length == 1)))
        && !sought.loose(worker.host().guard()).isEmpty();
  }

  private void sieve() throws IOException {
    try (Budget budget = new Budget(worker.host().guard())) {
      List<SieveFilter.Document> batch = new ArrayList<>(block.docs().length);
      for (int next : block.docs()) {
        List<BytesRef> values = block.values(next, column);
        List<Stretch> known = filter.stretches().of(next, values);
        boolean strips = known == null && sought.unit().stripsMarkup();
        batch.add(
            new SieveFilter.Document(strips ? block.withoutMarkup(values, budget) : values, known));
      }
      suspects = SieveFilter.sift(sought, batch, minimum, worker, budget);
      sieved = block.docs();
      worker.host().tally().sieved(sieved.length);
      worker.keep(Math.max(0, budget.held() - suspectBytes));
      suspectBytes = Math.max(suspectBytes, budget.held());
    }
  }
}
