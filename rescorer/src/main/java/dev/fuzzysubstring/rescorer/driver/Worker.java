package dev.fuzzysubstring.rescorer.driver;

import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Host;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** What one thread of a search keeps for all its clauses. It tells the host how much that is. */
final class Worker {
  /** Fields that no longer fit in this are closed whenever another is read. */
  private static final long MOST_OPEN_BYTES = 32 << 20;

  private static final int CHEAP_READS = 16;

  final Host host;
  final Kernel kernel;
  final DocumentMatcher matcher;
  private final Budget clock;
  private final Map<FieldText, Block> blocks = new HashMap<>();
  private final Set<Block> open = new HashSet<>();
  private @Nullable LeafReaderContext leaf;
  private @Nullable Block last;
  private long lastRead = System.nanoTime();
  private int reads;
  private long openBytes;
  private long reported;

  Worker(Host host, Kernel kernel) {
    this.kernel = kernel;
    this.host = host;
    matcher = new DocumentMatcher(host);
    clock = new Budget(host.guard());
  }

  Block blockOf(FieldText text, LeafReaderContext next) {
    if (!next.equals(leaf)) {
      leaf = next;
      blocks.clear();
      List.copyOf(open).forEach(this::close);
    }
    return blocks.computeIfAbsent(text, unused -> new Block(text, next, this));
  }

  /** Is called before a block reads a document. */
  void beforeReading(Block block) {
    if (!block.equals(last)) {
      if (last != null && openBytes > MOST_OPEN_BYTES) {
        close(last);
      }
      open.add(block);
      last = block;
    }
    // Only the clock knows how much work reading is. Looking at it would be a part of a cheap read.
    if (!block.cheap || ++reads % CHEAP_READS == 0) {
      long now = System.nanoTime();
      clock.spend(now - lastRead);
      lastRead = now;
    }
  }

  /** Takes note that the blocks keep so many more bytes. */
  void keep(long bytes) {
    openBytes += bytes;
    if (openBytes + matcher.keptBytes() > reported) {
      reported = openBytes + matcher.keptBytes();
      host.keeps().accept(reported);
    }
  }

  private void close(Block block) {
    open.remove(block);
    openBytes -= block.close();
    last = null;
  }
}
