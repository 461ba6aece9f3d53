package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.insides.Cancellation;
import dev.fuzzysubstring.rescorer.documents.CheckedGuard;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.Tally;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.search.LuceneCompat;
import java.lang.ref.WeakReference;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.search.TotalHits;
import org.elasticsearch.common.lucene.index.ElasticsearchLeafReader;
import org.elasticsearch.common.lucene.search.TopDocsAndMaxScore;
import org.elasticsearch.lucene.grouping.TopFieldGroups;
import org.elasticsearch.search.internal.ContextIndexSearcher;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.query.QueryPhase;
import org.elasticsearch.search.query.QuerySearchResult;
import org.elasticsearch.search.query.SearchTimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * What the clauses of one search of a shard share: an account, what they have compiled, and
 * drivers. Queries point to it, and caches keep queries, so it holds nothing of a request that has
 * ended.
 */
public final class ShardSearch {
  /** A phase that is under way. Only the query phase has a timeout. */
  private record Phase(
      SearchContext context,
      boolean querying,
      long start,
      @Nullable Runnable timeout,
      Map<Place.Ticket, Place> places) {

    /** Makes a clause find nothing more once the time is up, and reports that as a timeout. */
    void giveUpIfLate() {
      if (context.getRelativeTimeInMillis() - start > context.timeout().millis()) {
        SearchTimeoutException.handleTimeout(
            context.request().allowPartialSearchResults(),
            context.shardTarget(),
            context.queryResult());
        throw new Host.GiveUpException();
      }
    }
  }

  /** What a driver is for, which decides how it is stopped. */
  private enum Use {
    SEARCH,
    /** A join brings a searcher of its own, and runs before Elasticsearch 8 starts the timeout. */
    JOIN,
    /** Elasticsearch turns its timeout off while it replays the buckets that it has deferred. */
    AGGREGATION,
    /** The hits of a query phase that timed out must still be delivered. */
    HITS
  }

  private final Searches node;
  private final @Nullable WeakReference<IndexSearcher> searcher;
  private final Account account;
  private final Compiled compiled;
  private final Map<Use, Driver> drivers = new EnumMap<>(Use.class);

  /** The latest fetch of this search, which spans and highlights share. */
  public final AtomicReference<@Nullable Object> fetch = new AtomicReference<>();

  private volatile @Nullable Phase phase;
  private volatile boolean hasCandidates;
  private volatile boolean ranOut;

  ShardSearch(@Nullable IndexSearcher searcher, Searches node) {
    this.node = node;
    this.searcher = searcher == null ? null : new WeakReference<>(searcher);
    account = new Account(node.breaker);
    compiled = new Compiled(account, node.lists, this::ownReader);
  }

  public Compiled compiled() {
    return compiled;
  }

  /** Charges bytes that stay in use until the search ends. */
  public void keep(long bytes) {
    account.keep(bytes);
  }

  public void expectCandidates() {
    hasCandidates = true;
  }

  /** Is called as a phase starts, with the places of the request's clauses. */
  public void start(SearchContext context, boolean querying, Map<Place.Ticket, Place> places) {
    Runnable timeout = querying ? QueryPhase.getTimeoutCheck(context) : null;
    phase = new Phase(context, querying, context.getRelativeTimeInMillis(), timeout, places);
    if (account.open()) {
      compiled.open();
      context.addReleasable(this::close);
    }
    // Under terminate_after, a cached result could not say that candidates ran out.
    if (hasCandidates && context.terminateAfter() != SearchContext.DEFAULT_TERMINATE_AFTER) {
      context.getSearchExecutionContext().disableCache();
    }
  }

  /** Makes the total a lower bound if candidates ran out, unless it must be given as exact. */
  public void finishQuerying(SearchContext context) {
    QuerySearchResult result = context.queryResult();
    // A cached result has the flag, and else only terminate_after sets it.
    if (ranOut
        || (Boolean.TRUE.equals(result.terminatedEarly())
            && context.terminateAfter() == SearchContext.DEFAULT_TERMINATE_AFTER)) {
      result.terminatedEarly(true);
      if (context.trackTotalHitsUpTo() != SearchContext.TRACK_TOTAL_HITS_ACCURATE) {
        TopDocsAndMaxScore hits = result.topDocs();
        result.topDocs(
            new TopDocsAndMaxScore(atLeast(hits.topDocs), hits.maxScore),
            result.sortValueFormats());
      }
    }
  }

  /**
   * A copy whose total is a lower bound. Elasticsearch shares its empty result among all searches.
   */
  static TopDocs atLeast(TopDocs hits) {
    TotalHits total = LuceneCompat.atLeast(hits.totalHits);
    if (hits instanceof TopFieldGroups groups) {
      return new TopFieldGroups(
          groups.field, total, hits.scoreDocs, groups.fields, groups.groupValues);
    }
    return hits instanceof TopFieldDocs sorted
        ? new TopFieldDocs(total, hits.scoreDocs, sorted.fields)
        : new TopDocs(total, hits.scoreDocs);
  }

  Place placeOf(Place.Ticket ticket) {
    Phase now = phase;
    return now == null ? ticket.place : now.places.getOrDefault(ticket, ticket.place);
  }

  /** The driver for a clause in a place, on the searcher that asks for its weight. */
  Driver driver(IndexSearcher asker, Place place) {
    Phase now = phase;
    if (searcher == null) {
      return node.of(asker).driver(asker, place);
    } else if (asker.getIndexReader() instanceof LeafReader || (now != null && !now.querying)) {
      return hitsDriver();
    } else if (now != null && now.timeout != null && !(asker instanceof ContextIndexSearcher)) {
      return driver(Use.JOIN, now.timeout);
    }
    return now != null && now.timeout != null && place.aggregated() && place.mayMiss()
        ? driver(Use.AGGREGATION, now::giveUpIfLate)
        : driver(Use.SEARCH, () -> {});
  }

  /** The driver for spans, highlights and explanations. */
  public Driver hitsDriver() {
    return driver(Use.HITS, () -> {});
  }

  private synchronized Driver driver(Use use, Runnable furtherCheck) {
    return drivers.computeIfAbsent(use, unused -> newDriver(use != Use.HITS, furtherCheck));
  }

  /**
   * A driver that is stopped by cancellation, by a further check, and if it is timed, by the
   * timeout.
   */
  Driver newDriver(boolean timed, Runnable furtherCheck) {
    Guard guard = new CheckedGuard(new CheckedGuard(account, () -> check(timed)), furtherCheck);
    // The counts would tell what the hidden documents hold.
    boolean counted = timed && ownReader().leaves().stream().noneMatch(ShardSearch::hidesDocuments);
    return new Driver(
        new Host(
            guard, counted ? node.tally : Tally.UNREAD, account::keep, this::candidatesRanOut));
  }

  private void check(boolean timed) {
    try {
      if (searcher != null && searcher.get() instanceof ContextIndexSearcher cancellable) {
        Cancellation.check(cancellable);
      }
    } catch (ContextIndexSearcher.TimeExceededException e) {
      // With one shard both phases share a searcher. It checks for cancellation first.
      if (timed) {
        throw e;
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

  private void close() {
    phase = null;
    fetch.set(null);
    synchronized (this) {
      drivers.clear();
    }
    compiled.close();
    account.close();
  }

  private IndexReader ownReader() {
    IndexSearcher own = searcher == null ? null : searcher.get();
    if (own == null) {
      throw new IllegalArgumentException(
          "[common_word_penalty] needs a shard's words, which a role's query cannot count");
    }
    return own.getIndexReader();
  }

  /** Document-level security wraps the shard's reader in one with fewer live documents. */
  private static boolean hidesDocuments(LeafReaderContext leaf) {
    LeafReader shard = ElasticsearchLeafReader.getElasticsearchLeafReader(leaf.reader());
    return shard != null && shard.numDocs() != leaf.reader().numDocs();
  }
}
