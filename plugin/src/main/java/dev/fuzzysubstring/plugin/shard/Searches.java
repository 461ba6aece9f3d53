package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.rescorer.documents.Tally;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.jspecify.annotations.Nullable;

/** A node's searches that have a clause of ours, and what they share. */
public final class Searches {
  final Tally tally = new Tally();
  final CircuitBreaker breaker;
  final ListCache lists;

  /**
   * By searcher, which is all that the copies of a search's context have in common. A search's
   * queries hold it, so it goes with them if Elasticsearch never tells of its end.
   */
  private final Map<IndexSearcher, WeakReference<ShardSearch>> bySearcher = new WeakHashMap<>();

  public Searches(CircuitBreaker breaker, ListCache lists) {
    this.breaker = breaker;
    this.lists = lists;
  }

  /** The query of a role is built without a searcher, and so belongs to no search. */
  public synchronized ShardSearch of(@Nullable IndexSearcher searcher) {
    ShardSearch search = find(searcher);
    if (search == null) {
      search = new ShardSearch(searcher, this);
      if (searcher != null) {
        bySearcher.put(searcher, new WeakReference<>(search));
      }
    }
    return search;
  }

  /** Null unless a clause has been built for this searcher. */
  public synchronized @Nullable ShardSearch find(@Nullable IndexSearcher searcher) {
    WeakReference<ShardSearch> known = bySearcher.get(searcher);
    return known == null ? null : known.get();
  }

  /** The node's counts, as the stats route shows them. */
  public Map<String, Object> report() {
    Map<String, Object> report = tally.report();
    report.put("lists", lists.report());
    return report;
  }
}
