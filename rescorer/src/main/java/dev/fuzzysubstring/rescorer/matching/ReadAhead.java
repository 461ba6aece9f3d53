package dev.fuzzysubstring.rescorer.matching;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.sieve.Sieve;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.CodePass;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Compares whole documents.
 *
 * <p>This is the one place that chooses between the two scans. One document is scanned by itself.
 * When the candidates that follow are asked for too, ever more of them go through the sieve in
 * advance.
 */
public final class ReadAhead extends Comparison {
  private static final int MAX_BATCH = 1024;

  /** The sieve takes about this many times less than the other scan. */
  private static final int GAIN = 4;

  private static final int FIRST_BATCH = 4;

  /** So much text is scanned singly before batches start, or start again. */
  private static final int BYTES_BEFORE_BATCHES = 8192;

  private static final Set<Step> SIEVED = EnumSet.of(Step.SCANNED);

  private final CompiledPattern pattern;
  private final DocIdSetIterator candidates;
  private final ValueReader text;
  private final @Nullable ValueReader ahead;
  private final Sieve.@Nullable Target target;
  private final Tally tally;
  private final DocumentMatcher matcher;
  private final Budget budget;
  private double minimum;

  private int doc = -1;

  // The batch: its documents, what is left of each, the present one, and how many were asked for.
  private int[] docs = {};
  private List<List<Stretch>> suspects = List.of();
  private int index;
  private int asked;

  private int batchLimit = FIRST_BATCH;
  private long singleBytes;

  /**
   * Takes two readers of the same text.
   *
   * @param ahead null if reading twice would cost more than the sieve saves. Its text must be
   *     well-formed.
   */
  public ReadAhead(
      CompiledPattern pattern,
      DocIdSetIterator candidates,
      ValueReader text,
      @Nullable ValueReader ahead,
      Kernel kernel,
      Host host) {
    this.pattern = pattern;
    this.candidates = candidates;
    this.text = text;
    this.ahead = ahead;
    this.tally = host.tally();
    target =
        ahead != null
                && kernel.sieves()
                && pattern.unit() instanceof CharUnit
                && !pattern.unit().stripsMarkup()
            ? Sieve.Target.of(CodePass.alphabetOf(pattern.symbols()), pattern.metric())
            : null;
    matcher = new DocumentMatcher(pattern, host);
    budget = new Budget(host.guard());
  }

  @Override
  public void raiseMinimum(double similarity) {
    minimum = similarity;
    matcher.raiseMinimum(similarity);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int advance(int wanted) throws IOException {
    while (index < suspects.size() && docs[index] < wanted) {
      index++;
    }
    if (index < suspects.size()) {
      doc = docs[index];
    } else {
      doc = candidates.docID() >= wanted ? candidates.docID() : candidates.advance(wanted);
    }
    return doc;
  }

  @Override
  public long cost() {
    return candidates.cost();
  }

  @Override
  public float similarity() throws IOException {
    if (index == suspects.size()) {
      if (target == null || ahead == null) {
        return matcher.similarity(text.values(doc));
      }
      if (GAIN * (asked - 1) < suspects.size() - 1) {
        batchLimit = FIRST_BATCH;
        singleBytes = 0;
      }
      List<BytesRef> values = ahead.values(doc);
      singleBytes += bytes(values);
      if (singleBytes < BYTES_BEFORE_BATCHES) {
        startBatch(List.of());
        asked = 1;
        return matcher.similarity(values);
      }
      sieve(values, ahead, target);
    }
    asked++;
    List<Stretch> stretches = suspects.get(index);
    if (!stretches.isEmpty()) {
      return matcher.similarity(text.values(doc), stretches);
    }
    tally.scored(SIEVED);
    return 0;
  }

  private void sieve(List<BytesRef> first, ValueReader ahead, Sieve.Target target)
      throws IOException {
    try {
      Screen.Batch batch = Screen.start(pattern, target, minimum, budget);
      docs = ArrayUtil.grow(docs, batchLimit);
      for (int count = 0; ; ) {
        List<BytesRef> values = count == 0 ? first : ahead.values(candidates.docID());
        long held = bytes(values);
        budget.hold(held);
        batch.add(values);
        budget.hold(-held);
        docs[count++] = candidates.docID();
        if (count == batchLimit || batch.isFull() || candidates.nextDoc() == NO_MORE_DOCS) {
          break;
        }
      }
      startBatch(batch.finish());
      batchLimit = Math.min(MAX_BATCH, 2 * batchLimit);

    } finally {
      budget.release();
    }
  }

  private void startBatch(List<List<Stretch>> found) {
    suspects = found;
    index = 0;
    asked = 0;
  }

  private static long bytes(List<BytesRef> values) {
    long bytes = 0;
    for (BytesRef value : values) {
      bytes += value.length;
    }
    return bytes;
  }
}
