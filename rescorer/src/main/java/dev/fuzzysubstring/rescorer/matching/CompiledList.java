package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.measure.EditRule;
import dev.fuzzysubstring.engine.pieces.PieceTable;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern.Spec;
import dev.fuzzysubstring.rescorer.matching.PatternList.Entry;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.Unit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is worked out from a list, once for the node: a table of its pieces when it is first
 * searched, and an entry's pattern when that first may match. Safe to share between threads.
 */
final class CompiledList {
  /** Takes what holds for every entry, with an empty query. */
  record Source(Spec shared, List<Entry> entries) {}

  private static final int BYTES_PER_ENTRY = 120;

  private static final int BYTES_PER_PATTERN = 2000;

  /**
   * Patterns that only some documents need are kept up to so many bytes, and later ones made anew.
   */
  private static final long PATTERN_BYTES = 32 << 20;

  private static final Interner<Source, CompiledList> IN_USE = new Interner<>();

  /** The lists that were last asked for, the latest last, up to a share of the heap. */
  private static final Set<CompiledList> RECENT = new LinkedHashSet<>();

  private static final int MOST_RECENT = 16;
  private static final long RECENT_BYTES = Runtime.getRuntime().maxMemory() / 10;

  final Source source;
  private final List<EditRule> rules;
  private final long ownBytes;
  private final AtomicReferenceArray<@Nullable CompiledPattern> patterns;
  private final int[] patternBytes;

  /** Of the patterns that there is no room for at first. */
  private final long unkeptBytes;

  /** How much more may be kept in patterns. */
  private final AtomicLong room = new AtomicLong();

  private volatile long tableBytes;
  private final ReentrantLock compiling = new ReentrantLock();
  private volatile @Nullable PieceTable table;

  /** Fails on an entry that a clause would refuse. */
  static CompiledList of(Source source) {
    if (!(source.shared.unit() instanceof CharUnit)) {
      return new CompiledList(source);
    }
    CompiledList list = IN_USE.get(source, CompiledList::new);
    list.remember();
    return list;
  }

  private CompiledList(Source source) {
    this.source = source;
    rules = CompiledPattern.rulesOf(source.shared);
    long bytes = 0;
    long shared =
        BYTES_PER_PATTERN
            + CompiledPattern.bytesFor(source.shared.costs(), source.shared.exclude());
    patternBytes = new int[source.entries.size()];
    for (int index = 0; index < source.entries.size(); index++) {
      Entry entry = source.entries.get(index);
      try {
        Spec spec = specOf(index);
        int[] symbols = spec.unit().readQuery(spec.query());
        CompiledPattern.requireSymbols(spec, symbols);
        CompiledPattern.requireValid(spec.exclude(), spec.wholeWords());
        patternBytes[index] =
            (int)
                Math.min(
                    Integer.MAX_VALUE,
                    shared
                        + CompiledPattern.bytesFor(spec, symbols.length)
                        + CompiledPattern.bytesFor(List.of(), entry.exclude()));
      } catch (IllegalArgumentException e) {
        throw PatternList.refusal(index, e);
      }
      bytes += BYTES_PER_ENTRY + 2L * (entry.query().length() + entry.label().length());
      bytes += entry.exclude().stream().mapToLong(spelling -> 50 + 2L * spelling.length()).sum();
    }
    long all = IntStream.of(patternBytes).asLongStream().sum();
    room.set(source.shared.unit() instanceof CharUnit ? Math.min(PATTERN_BYTES, all) : all);
    ownBytes = bytes + room.get();
    unkeptBytes = all - room.get();
    patterns = new AtomicReferenceArray<>(source.entries.size());
  }

  CompiledPattern pattern(int index) {
    CompiledPattern pattern = patterns.get(index);
    if (pattern == null) {
      pattern = new CompiledPattern(specOf(index), rules);
      if (room.get() > 0 && patterns.compareAndSet(index, null, pattern)) {
        room.addAndGet(-patternBytes[index]);
      }
    }
    return pattern;
  }

  /** Without the table, until there is one. */
  long bytes() {
    return ownBytes + tableBytes;
  }

  /**
   * One search makes it, within its own timeout and memory. Others wait within theirs.
   *
   * @param made is told the table's size, if this call made it
   */
  PieceTable table(Guard guard, LongConsumer made) {
    PieceTable known = table;
    if (known != null) {
      return known;
    }
    while (!compiling.tryLock()) {
      guard.checkpoint();
      LockSupport.parkNanos(1_000_000);
    }
    Budget budget = new Budget(guard);
    try {
      known = table;
      if (known == null) {
        Unit unit = source.shared.unit();
        known =
            new PieceTable(
                source.entries.size(),
                index -> unit.readQuery(source.entries.get(index).query()),
                source.shared.criteria(),
                rules,
                budget);
        // Every document needs the patterns of loose entries, so all of those are kept.
        long loose = IntStream.of(known.loose()).mapToLong(index -> patternBytes[index]).sum();
        long more = Math.min(loose, unkeptBytes);
        budget.hold(more);
        room.addAndGet(more);
        tableBytes = known.bytes() + more;
        table = known;
        remember();
        budget.release();
        made.accept(tableBytes);
      }
      return known;
    } finally {
      budget.release();
      compiling.unlock();
    }
  }

  private Spec specOf(int index) {
    Entry entry = source.entries.get(index);
    Spec shared = source.shared;
    return new Spec(
        entry.query(),
        shared.unit().forQuery(entry.query()),
        shared.criteria(),
        shared.wholeWords(),
        shared.costs(),
        entry.exclude().isEmpty()
            ? shared.exclude()
            : Stream.concat(shared.exclude().stream(), entry.exclude().stream()).toList());
  }

  private void remember() {
    synchronized (RECENT) {
      RECENT.remove(this);
      if (bytes() <= RECENT_BYTES) {
        RECENT.add(this);
      }
      while (RECENT.size() > MOST_RECENT
          || RECENT.stream().mapToLong(CompiledList::bytes).sum() > RECENT_BYTES) {
        RECENT.remove(RECENT.iterator().next());
      }
    }
  }
}
