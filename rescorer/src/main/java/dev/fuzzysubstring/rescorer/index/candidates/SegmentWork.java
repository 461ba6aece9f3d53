package dev.fuzzysubstring.rescorer.index.candidates;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.IOConsumer;

/**
 * Work that is done once for each segment, by all the threads that need it and by the searcher's.
 *
 * <p>No thread is handed another's failure. It does that segment again itself, and fails only if
 * its own guard says so: Elasticsearch exempts some threads from a timeout.
 */
final class SegmentWork {
  private final List<ReentrantLock> locks;
  private final boolean[] done;
  private volatile boolean allDone;

  SegmentWork(int segments) {
    locks = Stream.generate(ReentrantLock::new).limit(segments).toList();
    done = new boolean[segments];
  }

  /** Returns once every segment is done. Work that failed midway must be fit to run again. */
  void complete(IndexSearcher searcher, IOConsumer<LeafReaderContext> work) throws IOException {
    if (allDone) {
      return;
    }
    List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
    searcher
        .getTaskExecutor()
        .invokeAll(leaves.stream().<Callable<Boolean>>map(leaf -> () -> help(leaf, work)).toList());
    for (LeafReaderContext leaf : leaves) {
      locks.get(leaf.ord).lock();
      finishAndUnlock(leaf, work);
    }
    allDone = true;
  }

  private boolean help(LeafReaderContext leaf, IOConsumer<LeafReaderContext> work)
      throws IOException {
    try {
      return locks.get(leaf.ord).tryLock() && finishAndUnlock(leaf, work);
    } catch (RuntimeException leftToTheCaller) {
      return false;
    }
  }

  private boolean finishAndUnlock(LeafReaderContext leaf, IOConsumer<LeafReaderContext> work)
      throws IOException {
    try {
      if (!done[leaf.ord]) {
        work.accept(leaf);
        done[leaf.ord] = true;
      }
      return true;
    } finally {
      locks.get(leaf.ord).unlock();
    }
  }
}
