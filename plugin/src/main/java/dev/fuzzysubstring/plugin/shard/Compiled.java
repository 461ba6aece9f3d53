package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.plugin.field.TextResolver;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Dictionary;
import dev.fuzzysubstring.rescorer.pattern.Near;
import dev.fuzzysubstring.rescorer.pattern.PatternList;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import dev.fuzzysubstring.rescorer.pattern.Spec;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.index.IndexReader;
import org.elasticsearch.index.query.SearchExecutionContext;

/** What the clauses of one search of a shard have compiled. Equal ones share it, and pay once. */
public final class Compiled {
  private final Account account;
  private final ListCache cache;
  private final Supplier<IndexReader> reader;

  private final Map<Spec, Sought> patterns = new HashMap<>();
  private final Map<List<Object>, CostTable> costs = new HashMap<>();
  private final Map<String, Dictionary> dictionaries = new HashMap<>();
  private final Set<ListCache.Slot> lists = new HashSet<>();

  /** Whether the search's end will be seen, so that its lists can be marked as in use. */
  private boolean open;

  Compiled(Account account, ListCache cache, Supplier<IndexReader> reader) {
    this.account = account;
    this.cache = cache;
    this.reader = reader;
  }

  public synchronized Sought pattern(Spec spec) {
    Sought pattern = patterns.get(spec);
    if (pattern == null) {
      CostTable table = spec.costs().isEmpty() ? CostTable.NONE : costsOf(spec);
      pattern = kept(new CompiledPattern(spec, table));
      patterns.put(spec, pattern);
    }
    return pattern;
  }

  /** A list of tokens belongs to an index's analyzer, so the node does not cache it. */
  public synchronized Sought list(Spec spec, List<PatternList.Entry> entries, boolean ofChars) {
    if (!ofChars) {
      return kept(new PatternList(spec, entries, bytes -> {}));
    }
    ListCache.Slot slot = cache.slotOf(spec, entries);
    PatternList list = slot.list.get();
    if (lists.add(slot) && open) {
      cache.use(slot);
    }
    return list;
  }

  /** A few entries are quick to compile, and would only push real lists out of the cache. */
  public synchronized Sought near(Spec spec, List<PatternList.Entry> entries, int distance) {
    return kept(new Near(new PatternList(spec, entries, bytes -> {}), distance));
  }

  public synchronized Dictionary dictionary(String field, SearchExecutionContext context) {
    return dictionaries.computeIfAbsent(
        field,
        unused ->
            new Dictionary(field, TextResolver.analyzer(field, context), reader, account::keep));
  }

  synchronized void open() {
    open = true;
    lists.forEach(cache::use);
  }

  synchronized void close() {
    open = false;
    lists.forEach(cache::release);
    lists.clear();
    patterns.clear();
    costs.clear();
    dictionaries.clear();
  }

  private CostTable costsOf(Spec spec) {
    return costs.computeIfAbsent(
        List.of(spec.unit(), spec.costs()),
        unused -> {
          CostTable table = spec.costTable();
          account.keep(table.bytes());
          return table;
        });
  }

  private Sought kept(Sought sought) {
    account.keep(sought.ramBytesUsed());
    return sought;
  }
}
