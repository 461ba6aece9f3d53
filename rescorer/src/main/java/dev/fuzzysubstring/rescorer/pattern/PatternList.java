package dev.fuzzysubstring.rescorer.pattern;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.names.NameTable;
import dev.fuzzysubstring.engine.seeds.ListTable;
import dev.fuzzysubstring.engine.seeds.SeedTable;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Suspects;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/**
 * Many queries under the same parameters. An entry is kept as its text and its seeds alone: the
 * costs and the spellings to exclude are folded once for all.
 */
public final class PatternList implements Sought {
  /** One of the queries, with spellings to exclude for it alone. */
  public record Entry(String query, @Nullable String name, List<String> exclude) {}

  private static final int BYTES_PER_ENTRY = 28;

  /** The table of seeds, which is made once and shared by the copies that have a penalty. */
  private static final class Seeding {
    final ReentrantLock making = new ReentrantLock();
    volatile @Nullable ListTable table;
  }

  private final Spec spec;
  private final List<Entry> entries;
  private final CostTable costs;
  private final Set<String> excluded;
  private final long bytes;
  private final Seeding seeding;
  private final LongConsumer seeded;
  private final @Nullable CommonWords commonWords;

  /**
   * Fails on an entry that a clause would refuse.
   *
   * @param seeded is told by how many bytes the list grows when its seeds are made
   */
  public PatternList(Spec spec, List<Entry> entries, LongConsumer seeded) {
    this.spec = spec;
    this.entries = entries;
    this.seeded = seeded;
    costs = spec.costTable();
    excluded = spec.excluded();
    seeding = new Seeding();
    commonWords = null;
    long sum = costs.bytes() + Spec.bytesOf(excluded) + Spec.bytesOf(spec.exclude());
    for (int index = 0; index < entries.size(); index++) {
      Entry entry = entries.get(index);
      try {
        Spec.requireValidExclude(spec.exclude().size() + entry.exclude.size(), spec.wholeWords());
        var unused = specOf(entry).read();
      } catch (IllegalArgumentException e) {
        throw refusal(index, e);
      }
      sum +=
          BYTES_PER_ENTRY
              + RamUsageEstimator.sizeOf(entry.query)
              + RamUsageEstimator.sizeOf(entry.name);
      sum += entry.exclude.isEmpty() ? 0 : 40 + Spec.bytesOf(entry.exclude);
    }
    bytes = sum;
  }

  private PatternList(PatternList plain, @Nullable CommonWords commonWords) {
    spec = plain.spec;
    entries = plain.entries;
    costs = plain.costs;
    excluded = plain.excluded;
    bytes = plain.bytes;
    seeding = plain.seeding;
    seeded = plain.seeded;
    this.commonWords = commonWords;
  }

  /** Names the entry that a clause would have refused. */
  public static IllegalArgumentException refusal(int index, IllegalArgumentException cause) {
    // Not as a cause, since Elasticsearch would report only that.
    return new IllegalArgumentException(
        "entry [" + index + "] of [queries]: " + cause.getMessage());
  }

  @Override
  public Spec spec() {
    return spec;
  }

  @Override
  public CompiledPattern pattern(int entry) {
    return new CompiledPattern(specOf(entries.get(entry)), costs, excluded).penalising(commonWords);
  }

  @Override
  public List<CompiledPattern> required() {
    return List.of();
  }

  int size() {
    return entries.size();
  }

  /** One search makes them, within its own timeout and memory. Others wait within theirs. */
  @Override
  public @Nullable ListTable seeds(Guard guard) {
    if (seeding.table != null || !comparesChars()) {
      return seeding.table;
    }
    while (!seeding.making.tryLock()) {
      guard.checkpoint();
      LockSupport.parkNanos(1_000_000);
    }
    try {
      if (seeding.table == null) {
        ListTable made = makeSeeds(guard);
        seeding.table = made;
        seeded.accept(made.bytes());
      }
      return seeding.table;
    } finally {
      seeding.making.unlock();
    }
  }

  @Override
  public Suspects loose(Guard guard) {
    ListTable seeds = seeds(guard);
    return new Suspects(
        seeds == null ? IntStream.range(0, entries.size()).toArray() : seeds.loose(), Map.of());
  }

  @Override
  public boolean maySieve() {
    return comparesChars() && !spec.criteria().isName();
  }

  @Override
  public String label(int entry) {
    return Objects.requireNonNullElse(entries.get(entry).name, entries.get(entry).query);
  }

  @Override
  public Map<String, Object> identify(int entry) {
    Map<String, Object> identity = new LinkedHashMap<>(Map.of("query_index", entry));
    Optional.ofNullable(entries.get(entry).name).ifPresent(name -> identity.put("name", name));
    return identity;
  }

  /** Shows the best entry alone, since a list can have thousands that match. */
  @Override
  public Explanation explain(int entry, Explanation best) {
    return Explanation.match(
        best.getValue(), "the best of [queries], entry [" + entry + "]:", best);
  }

  @Override
  public long ramBytesUsed() {
    ListTable seeds = seeding.table;
    return bytes + (seeds == null ? 0 : seeds.bytes());
  }

  @Override
  public PatternList penalising(@Nullable CommonWords common) {
    return CommonWords.applies(common, spec) ? new PatternList(this, common) : this;
  }

  private ListTable makeSeeds(Guard guard) {
    Unit unit = spec.queryUnit();
    IntFunction<int[]> symbols = index -> unit.readQuery(entries.get(index).query);
    try (Budget budget = new Budget(guard)) {
      return spec.criteria().isName()
          ? new NameTable(entries.size(), symbols, spec.criteria(), costs, budget)
          : new SeedTable(entries.size(), symbols, spec.criteria(), costs.rules(), budget);
    }
  }

  /** Tokens have no seeds, and the sieve cannot read them. */
  private boolean comparesChars() {
    return unit() instanceof CharUnit;
  }

  private Spec specOf(Entry entry) {
    Unit unit = unit().forQuery(entry.query);
    return new Spec(
        entry.query, unit, spec.criteria(), spec.wholeWords(), spec.costs(), entry.exclude);
  }

  @Override
  public String toString() {
    return entries.size() + " queries";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PatternList that
        && spec.equals(that.spec)
        && entries.equals(that.entries)
        && Objects.equals(commonWords, that.commonWords);
  }

  /** Looks at the ends alone, since Lucene hashes a query many times. */
  @Override
  public int hashCode() {
    return entries.isEmpty()
        ? 0
        : Objects.hash(entries.size(), entries.get(0), entries.get(entries.size() - 1));
  }
}
