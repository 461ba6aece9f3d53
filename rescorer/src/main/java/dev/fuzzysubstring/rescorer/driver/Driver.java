package dev.fuzzysubstring.rescorer.driver;

import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes the documents that filters yield, for all clauses of one search of a shard. Clauses on the
 * same store share the reading and folding of each document, so memory grows with the search's
 * threads and not with its clauses.
 */
public final class Driver {
  private final Host host;
  private final Kernel kernel;
  private final Map<Thread, Worker> workers = new ConcurrentHashMap<>();

  /** The fields that clauses will read, by their stores. */
  private final Map<Object, Set<FieldText>> stores = new HashMap<>();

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

  /** Takes note of a field before any is read, so that it is read with the others of its store. */
  public synchronized void expect(FieldText text) {
    stores.computeIfAbsent(text.store(), unused -> new LinkedHashSet<>()).add(text);
  }

  /** The calling thread's matcher. */
  public DocumentMatcher matcher() {
    return worker().matcher();
  }

  /** One document's values, valid until this thread next reads through this driver. */
  public List<BytesRef> read(FieldText text, LeafReaderContext leaf, int doc) throws IOException {
    Block block = blockOf(text, leaf);
    return block.values(doc, block.columnOf(text));
  }

  /**
   * Starts on a segment, for the calling thread.
   *
   * @param leadCost how many documents the other clauses leave, or {@link Long#MAX_VALUE} if they
   *     leave all
   */
  public ScoredDocs verify(
      Sought sought, FieldText text, LeafReaderContext leaf, Filter filter, long leadCost) {
    Verifier verifier = open(sought, text, leaf, filter, leadCost);
    if (filter.complete()) {
      worker().followersOf(blockOf(text, leaf)).add(verifier);
    }
    return verifier;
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
          Filter filter = text.filter(leaf, sought, host);
          docs = open(sought, text, leaf, filter, filter.docs().cost());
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
    boolean sieves = kernel.sieves() && sought.maySieve();
    return new Verifier(sought, text, filter, leadCost, sieves, blockOf(text, leaf), worker());
  }

  private Block blockOf(FieldText text, LeafReaderContext leaf) {
    return worker().blockOf(text, leaf, () -> fieldsBeside(text));
  }

  private synchronized List<FieldText> fieldsBeside(FieldText text) {
    expect(text);
    return List.copyOf(stores.getOrDefault(text.store(), Set.of()));
  }

  private Worker worker() {
    return workers.computeIfAbsent(Thread.currentThread(), unused -> new Worker(host));
  }
}
