package dev.fuzzysubstring.rescorer.internal.match;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.kernel.Kernel;
import dev.fuzzysubstring.engine.internal.sieve.Sieve;
import dev.fuzzysubstring.engine.internal.span.Stage;
import dev.fuzzysubstring.rescorer.TextSource;
import dev.fuzzysubstring.rescorer.internal.text.CharUnit;
import dev.fuzzysubstring.rescorer.internal.text.CodePass;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Steps through a segment's candidates, and gives the similarity of those that it is asked for.
 *
 * <p>This is the one place that chooses between the two scans. One document is scanned by itself.
 * When the candidates that follow are asked for too, ever more of them go through the sieve in
 * advance, as long as that rules most of their text out.
 */
public final class ReadAhead extends DocIdSetIterator {
  private static final int MAX_BATCH = 1024;

  /** The sieve takes about this many times less than the other scan. */
  private static final int GAIN = 4;

  private static final int FIRST_BATCH = 4;

  /** So much text is scanned singly before batches start, or start again. */
  private static final int BYTES_BEFORE_BATCHES = 8192;

  private static final int MAX_REST = 4096;
  private static final Set<Stage> SIEVED = EnumSet.of(Stage.SCANNED);

  private final CompiledPattern pattern;
  private final DocIdSetIterator candidates;
  private final TextSource.Leaf text;
  private final TextSource.@Nullable Leaf ahead;
  private final Sieve.@Nullable Target target;
  private final Guard guard;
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

  // After a batch that ruled little out, so many documents go without the sieve; and the next time.
  private int rest;
  private int nextRest = FIRST_BATCH;

  /**
   * Takes two readers of the same text.
   *
   * @param ahead null if reading twice would cost more than the sieve saves. Its text must be
   *     well-formed.
   */
  public ReadAhead(
      CompiledPattern pattern,
      DocIdSetIterator candidates,
      TextSource.Leaf text,
      TextSource.@Nullable Leaf ahead,
      Kernel kernel,
      Guard guard) {
    this.pattern = pattern;
    this.candidates = candidates;
    this.text = text;
    this.ahead = ahead;
    this.guard = guard;
    target =
        ahead != null
                && kernel.sieves()
                && pattern.unit() instanceof CharUnit unit
                && !unit.stripsMarkup()
            ? Sieve.Target.of(CodePass.alphabetOf(pattern.symbols()), pattern.criteria())
            : null;
    matcher = new DocumentMatcher(pattern, guard);
    budget = new Budget(guard);
  }

  /** From now on, a document below this similarity may be given 0. */
  public void raiseMinimum(double similarity) {
    minimum = similarity;
    matcher.raiseMinimum(similarity);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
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

  /** Of the present document, or 0 if it does not match. At most once for each. */
  public float similarity() throws IOException {
    if (index == suspects.size()) {
      if (target == null || ahead == null || rest-- > 0) {
        return matcher.similarity(text.values(doc));
      }
      rest = 0;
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
    } else if (guard instanceof Observer observer) {
      observer.scored(SIEVED);
    }
    return 0;
  }

  private void sieve(List<BytesRef> first, TextSource.Leaf ahead, Sieve.Target target)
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
      boolean paid = GAIN * batch.ruledOut() >= 1;
      rest = paid ? 0 : nextRest;
      nextRest = paid ? FIRST_BATCH : Math.min(MAX_REST, GAIN * nextRest);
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
