package dev.fuzzysubstring.rescorer.driver;

import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.Filter;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.ScoredDocs;
import dev.fuzzysubstring.rescorer.matching.Sought;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes the documents that filters yield, for all clauses of one search of a shard. Clauses on the
 * same field share the reading and folding of each document, so memory grows with the search's
 * threads and not with its clauses.
 */
public final class Driver {
  private final Host host;
  private final Kernel kernel;
  private final Map<Thread, Worker> workers = new ConcurrentHashMap<>();

  public Driver(Host host) {
    this(host, Kernels.best());
  }

  /** Takes the kernel that says whether to sieve. */
  public Driver(Host host, Kernel kernel) {
    this.host = host;
    this.kernel = kernel;
  }

  public Host host() {
    return host;
  }

  /**
   * Starts on a segment, for the calling thread.
   *
   * @param leadCost how many documents the other clauses leave, or {@link Long#MAX_VALUE} if they
   *     leave all
   */
  public ScoredDocs verify(
      Sought sought, FieldText text, LeafReaderContext leaf, Filter filter, long leadCost) {
    return open(sought, text, leaf, filter, leadCost);
  }

  /**
   * The spellings, or the labels of a list's entries, in documents that are asked about in any
   * order, though best ascending.
   */
  public IOFunction<Integer, Set<String>> keys(
      Sought sought, FieldText text, LeafReaderContext leaf, boolean ofEntries) {
    return new IOFunction<>() {
      private @Nullable Verifier docs;
      private int last = -1;
      private Set<String> keys = Set.of();

      @Override
      public Set<String> apply(Integer doc) throws IOException {
        if (docs == null || doc < last) {
          docs = open(sought, text, leaf, text.filter(leaf, sought, host), leaf.reader().maxDoc());
        }
        if (doc != last) {
          keys =
              (docs.docID() < doc ? docs.advance(doc) : docs.docID()) == doc
                  ? docs.keys(ofEntries)
                  : Set.of();
          last = doc;
        }
        return keys;
      }
    };
  }

  private Verifier open(
      Sought sought, FieldText text, LeafReaderContext leaf, Filter filter, long leadCost) {
    Worker worker =
        workers.computeIfAbsent(Thread.currentThread(), unused -> new Worker(host, kernel));
    return new Verifier(sought, filter, leadCost, worker.blockOf(text, leaf), worker);
  }
}
