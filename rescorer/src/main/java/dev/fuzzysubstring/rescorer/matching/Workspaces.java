package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The patterns of entries that one thread has compiled, and its searches for them. They stay for
 * later documents while there is room, and are otherwise made again for each use.
 */
final class Workspaces {
  private static final int BYTES_PER_WORKSPACE = 150;

  private static final class Workspace {
    final CompiledPattern pattern;
    final Budget budget;
    final boolean stays;
    @Nullable SpanSearch search;
    long searchBytes;

    Workspace(CompiledPattern pattern, Budget budget, boolean stays) {
      this.pattern = pattern;
      this.budget = budget;
      this.stays = stays;
    }
  }

  private final Host host;
  private final long room;
  private final IdentityHashMap<Sought, Map<Integer, Workspace>> kept = new IdentityHashMap<>();

  // The bytes that are kept, and the most that they have been, which the host knows of.
  private long bytes;
  private long reported;

  Workspaces(Host host, long room) {
    this.host = host;
    this.room = room;
  }

  CompiledPattern pattern(Sought sought, int entry) {
    return workspace(sought, entry).pattern;
  }

  /** Runs a task on an entry's search. That stays only if the task succeeds, and it is small. */
  <T> T use(Sought sought, int entry, BiFunction<CompiledPattern, SpanSearch, T> task) {
    Workspace work = workspace(sought, entry);
    Metric metric = work.pattern.metric();
    SpanSearch search = work.search;
    boolean stays = search != null || (work.stays && bytes < room);
    work.search = null;
    T result;
    try {
      if (search == null) {
        host.guard().checkpoint();
        work.budget.hold(stays ? 0 : metric.searchBytes() + ownBytes(sought, work.pattern));
        search = metric.newSearch(Kernels.best(), work.budget);
      }
      result = task.apply(work.pattern, search);
      work.search = stays && !work.budget.isCharged() ? search : null;
    } finally {
      if (work.search == null) {
        work.budget.close();
      }
    }
    long searchBytes = work.search == null ? 0 : metric.searchBytes() + work.budget.held();
    keep(searchBytes - work.searchBytes);
    work.searchBytes = searchBytes;
    return result;
  }

  private Workspace workspace(Sought sought, int entry) {
    Map<Integer, Workspace> byEntry = kept.computeIfAbsent(sought, unused -> new HashMap<>());
    Workspace work = byEntry.get(entry);
    if (work == null) {
      work = new Workspace(sought.pattern(entry), new Budget(host.guard()), bytes < room);
      if (work.stays) {
        keep(BYTES_PER_WORKSPACE + ownBytes(sought, work.pattern));
        byEntry.put(entry, work);
      }
    }
    return work;
  }

  /** A pattern that the clause itself holds is not counted again. */
  private static long ownBytes(Sought sought, CompiledPattern pattern) {
    return sought.required().isEmpty() ? pattern.ramBytesUsed() : 0;
  }

  private void keep(long more) {
    if (bytes + more > reported) {
      host.keeps().accept(bytes + more - reported);
      reported = bytes + more;
    }
    bytes += more;
  }
}
