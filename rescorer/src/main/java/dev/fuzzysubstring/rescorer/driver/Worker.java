package dev.fuzzysubstring.rescorer.driver;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** What one thread of a search keeps for all its clauses. It tells the host how much that is. */
final class Worker {
  /** Blocks that no longer fit in this are closed whenever another is read. */
  private static final long MOST_OPEN_BYTES = 32 << 20;

  private static final int CHEAP_READS = 16;

  private final Host host;
  private final DocumentMatcher matcher;
  private final Budget clock;

  // For the segment that the thread is on: the block of each store, and who follows each block.
  private final Map<Object, Block> blocks = new HashMap<>();
  private final Map<Block, Followers> followers = new HashMap<>();
  private final Set<Block> open = new HashSet<>();

  private @Nullable LeafReaderContext leaf;
  private @Nullable Block last;
  private long lastRead = System.nanoTime();
  private int reads;

  // The bytes that blocks and verifiers keep, and the most that they have been.
  private long keptBytes;
  private long reported;

  Worker(Host host) {
    this.host = host;
    matcher = new DocumentMatcher(host);
    clock = new Budget(host.guard());
  }

  Host host() {
    return host;
  }

  DocumentMatcher matcher() {
    return matcher;
  }

  /** The block that reads a field. A new one reads all the fields that its store has by now. */
  Block blockOf(FieldText text, LeafReaderContext next, Supplier<List<FieldText>> fieldsOfStore) {
    if (!next.equals(leaf)) {
      leaf = next;
      blocks.clear();
      followers.clear();
      List.copyOf(open).forEach(this::close);
      keptBytes = 0;
    }
    return blocks.compute(
        text.store(),
        (store, known) ->
            known != null && known.columnOf(text) >= 0
                ? known
                : new Block(fieldsOfStore.get(), next, this));
  }

  Followers followersOf(Block block) {
    return followers.computeIfAbsent(block, unused -> new Followers());
  }

  /** Is called before a block reads a document. */
  void beforeReading(Block block) {
    if (!block.equals(last)) {
      if (last != null && keptBytes > MOST_OPEN_BYTES) {
        close(last);
      }
      open.add(block);
      last = block;
    }
    // Only the clock knows how much work reading is. Looking at it would be a part of a cheap read.
    if (!block.isCheap() || ++reads % CHEAP_READS == 0) {
      long now = System.nanoTime();
      clock.spend(now - lastRead);
      lastRead = now;
    }
  }

  /** Takes note that so many more bytes are kept for this segment, or fewer. */
  void keep(long bytes) {
    keptBytes += bytes;
    if (keptBytes > reported) {
      host.keeps().accept(keptBytes - reported);
      reported = keptBytes;
    }
  }

  private void close(Block block) {
    open.remove(block);
    block.close();
    last = null;
  }
}
