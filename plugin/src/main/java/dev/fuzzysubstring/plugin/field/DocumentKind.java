package dev.fuzzysubstring.plugin.field;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.SparseFixedBitSet;
import org.elasticsearch.common.lucene.index.ElasticsearchLeafReader;
import org.elasticsearch.common.lucene.search.Queries;
import org.elasticsearch.index.cache.bitset.BitsetFilterCache;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/** The root documents of an index, or those of one nested path. Equal if their filters are. */
final class DocumentKind implements BitSetProducer {
  private final Query filter;
  private final BitSetProducer cached;

  private DocumentKind(Query filter, SearchExecutionContext context) {
    this.filter = filter;
    this.cached = context.bitsetFilter(filter);
  }

  /** A null path stands for the root. */
  static DocumentKind of(@Nullable String nestedPath, SearchExecutionContext context) {
    return new DocumentKind(
        nestedPath == null
            ? Queries.newNonNestedFilter(context.indexVersionCreated())
            : Objects.requireNonNull(context.nestedLookup().getNestedMappers().get(nestedPath))
                .nestedTypeFilter(),
        context);
  }

  Query filter() {
    return filter;
  }

  @Override
  public BitSet getBitSet(LeafReaderContext leaf) throws IOException {
    // A highlighter wraps the shard's reader in one that the cache refuses.
    LeafReader shard = ElasticsearchLeafReader.getElasticsearchLeafReader(leaf.reader());
    BitSet documents =
        shard == null
            ? BitsetFilterCache.bitsetFromQuery(filter, leaf)
            : cached.getBitSet(shard.getContext());
    return documents != null ? documents : new SparseFixedBitSet(leaf.reader().maxDoc());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DocumentKind that && filter.equals(that.filter);
  }

  @Override
  public int hashCode() {
    return filter.hashCode();
  }
}
