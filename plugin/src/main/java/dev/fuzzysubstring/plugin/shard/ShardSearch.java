package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.compat.RequestMemory;
import dev.fuzzysubstring.plugin.field.TextResolver;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.matching.Dictionary;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.Tally;
import dev.fuzzysubstring.rescorer.search.LuceneCompat;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.common.lucene.index.ElasticsearchLeafReader;
import org.elasticsearch.common.lucene.search.TopDocsAndMaxScore;
import org.elasticsearch.common.util.CachedSupplier;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.internal.ContextIndexSearcher;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.query.QueryPhase;
import org.elasticsearch.search.query.QuerySearchResult;
import org.jspecify.annotations.Nullable;

/**
 * What the clauses of one search of a shard share. Queries point to it, and caches keep queries, so
 * it holds nothing of the request once that has ended.
 */
public final class ShardSearch {
  /** A phase that is under way. Only the query phase has a timeout. */
  private record Phase(
      SearchContext context,
      boolean querying,
      @Nullable Runnable timeout,
      Supplier<String> request) {}

  private final WeakReference<SearchExecutionContext> context;
  private final Accounts accounts;
  private final Map<IndexSearcher, WeakReference<Driver>> drivers = new WeakHashMap<>();

  /** The most that each thread has kept. It stays charged until the request ends. */
  private final Map<String, Long> kept = new ConcurrentHashMap<>();

  private final Map<String, WeakReference<Dictionary>> dictionaries = new HashMap<>();

  private volatile @Nullable Phase phase;
  private volatile boolean ranOut;

  ShardSearch(SearchExecutionContext context, Accounts accounts) {
    this.context = new WeakReference<>(context);
    this.accounts = accounts;
  }

  /** Charges what stays until the request ends. */
  public void charge(long bytes) {
    SearchExecutionContext running = context.get();
    if (running != null) {
      RequestMemory.charge(running, bytes, Names.PLUGIN, accounts.breaker());
    }
  }

  /** The one that all clauses on a text field share. */
  public synchronized Dictionary dictionary(String field, SearchExecutionContext running) {
    WeakReference<Dictionary> known = dictionaries.get(field);
    Dictionary dictionary = known == null ? null : known.get();
    if (dictionary == null) {
      charge(Dictionary.BYTES);
      dictionary = new Dictionary(field, TextResolver.analyzer(field, running), this::ownReader);
      dictionaries.put(field, new WeakReference<>(dictionary));
    }
    return dictionary;
  }

  Guard fetchGuard() {
    return accounts.fetchGuard(ownSearcher());
  }

  /** The one that all clauses on a searcher share. */
  synchronized Driver driver(IndexSearcher searcher) {
    WeakReference<Driver> known = drivers.get(searcher);
    Driver driver = known == null ? null : known.get();
    if (driver == null) {
      driver = newDriver(searcher, () -> {});
      drivers.put(searcher, new WeakReference<>(driver));
    }
    return driver;
  }

  /** Highlighters and joins bring searchers of their own, which know nothing of the request. */
  Driver newDriver(IndexSearcher searcher, Runnable furtherCheck) {
    IndexSearcher own = searcher instanceof ContextIndexSearcher ? searcher : ownSearcher();
    Phase now = phase;
    // A join runs while its query is rewritten, before Elasticsearch 8 starts the timeout.
    Runnable timeout = searcher instanceof ContextIndexSearcher || now == null ? null : now.timeout;
    Runnable checks =
        () -> {
          ShardGuard.check(own);
          furtherCheck.run();
          if (timeout != null) {
            timeout.run();
          }
        };
    boolean oneHit = searcher.getIndexReader() instanceof LeafReader;
    Guard guard = oneHit ? fetchGuard() : new ShardGuard(checks, accounts.breaker());
    // The counts would tell what the hidden documents hold.
    boolean counted =
        !oneHit
            && searcher.getIndexReader().leaves().stream().noneMatch(ShardSearch::hidesDocuments);
    return new Driver(
        new Host(
            guard, counted ? accounts.tally() : Tally.UNREAD, this::keep, this::candidatesRanOut));
  }

  /** As JSON, if a phase is under way. */
  @Nullable String request() {
    Phase now = phase;
    return now == null ? null : now.request.get();
  }

  void start(SearchContext search, boolean querying) {
    phase =
        new Phase(
            search,
            querying,
            querying ? QueryPhase.getTimeoutCheck(search) : null,
            CachedSupplier.wrap(
                () -> search.request().source() + " " + search.request().getAliasFilter()));
    search.addReleasable(() -> phase = null);
  }

  /** Makes the total a lower bound if candidates ran out, unless it must be given as exact. */
  void finishQuerying(SearchContext search) {
    QuerySearchResult result = search.queryResult();
    // A cached result has the flag, and else only terminate_after sets it.
    if (ranOut
        || (Boolean.TRUE.equals(result.terminatedEarly())
            && search.terminateAfter() == SearchContext.DEFAULT_TERMINATE_AFTER)) {
      result.terminatedEarly(true);
      if (search.trackTotalHitsUpTo() != SearchContext.TRACK_TOTAL_HITS_ACCURATE) {
        TopDocsAndMaxScore hits = result.topDocs();
        hits.topDocs.totalHits = LuceneCompat.atLeast(hits.topDocs.totalHits);
        result.topDocs(hits, result.sortValueFormats());
      }
    }
  }

  private void candidatesRanOut() {
    Phase now = phase;
    // Once the search has its hits, a clause can only rescore them.
    if (now != null && now.querying && now.context.queryResult().hasConsumedTopDocs()) {
      ranOut = true;
      now.context.queryResult().terminatedEarly(true);
    }
  }

  private void keep(long bytes) {
    String thread = Thread.currentThread().getName();
    long more = bytes - kept.getOrDefault(thread, 0L);
    if (more > 0) {
      charge(more);
      kept.put(thread, bytes);
    }
  }

  private IndexReader ownReader() {
    IndexSearcher own = ownSearcher();
    if (own == null) {
      throw new IllegalArgumentException(
          "[common_word_penalty] needs a shard's words, which a role's query cannot count");
    }
    return own.getIndexReader();
  }

  private @Nullable IndexSearcher ownSearcher() {
    SearchExecutionContext running = context.get();
    return running == null ? null : running.searcher();
  }

  /** Document-level security wraps the shard's reader in one with fewer live documents. */
  private static boolean hidesDocuments(LeafReaderContext leaf) {
    LeafReader shard = ElasticsearchLeafReader.getElasticsearchLeafReader(leaf.reader());
    return shard != null && shard.numDocs() != leaf.reader().numDocs();
  }
}
