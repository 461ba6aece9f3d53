package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.shard.ShardGuard;
import dev.fuzzysubstring.rescorer.TextSource;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.SparseFixedBitSet;
import org.elasticsearch.common.lucene.search.Queries;
import org.elasticsearch.index.codec.CodecService;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.fieldvisitor.LeafStoredFieldLoader;
import org.elasticsearch.index.fieldvisitor.StoredFieldLoader;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.elasticsearch.index.mapper.SourceLoader;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.lookup.Source;
import org.jspecify.annotations.Nullable;

/** Reads a field from {@code _source}, stored or synthetic. */
final class SourceText implements TextSource {
  /** Unpacking whole blocks pays from about one document in this many. */
  private static final int SEQUENTIAL_DENSITY = 10;

  private final String field;
  private final List<String> paths;
  private final @Nullable String nestedPath;
  private final SearchExecutionContext context;
  private final Guard guard;

  SourceText(
      String field,
      List<String> paths,
      @Nullable String nestedPath,
      SearchExecutionContext context) {
    this.field = field;
    this.paths = paths;
    this.nestedPath = nestedPath;
    this.context = context;
    this.guard = ShardGuard.forFetching(context);
  }

  @Override
  public String field() {
    return field;
  }

  @Override
  public Leaf open(LeafReaderContext leaf, long expectedDocs) throws IOException {
    // Under best_compression even one document costs a whole block, so keeping the block never
    // loses.
    boolean sequential =
        CodecService.BEST_COMPRESSION_CODEC.equals(
                context.getIndexSettings().getValue(EngineConfig.INDEX_CODEC_SETTING))
            || (expectedDocs > 2 && expectedDocs >= leaf.reader().maxDoc() / SEQUENTIAL_DENSITY);
    SourceLoader loader = context.newSourceLoader(null, false);
    LeafStoredFieldLoader stored =
        StoredFieldLoader.create(true, loader.requiredStoredFields(), sequential)
            .getLoader(leaf, null);
    SourceLoader.Leaf sources = loader.leaf(leaf.reader(), null);
    NestedText.PerObject objects =
        doc -> {
          stored.advanceTo(doc);
          return objectsIn(sources.source(stored, doc));
        };
    if (context.nestedLookup().getNestedMappers().isEmpty()) {
      return doc -> objects.of(doc).get(0);
    }
    BitSet roots = documents(Queries.newNonNestedFilter(context.indexVersionCreated()), leaf);
    if (nestedPath == null) {
      return doc -> roots.get(doc) ? objects.of(doc).get(0) : List.of();
    }
    NestedObjectMapper nested =
        Objects.requireNonNull(context.nestedLookup().getNestedMappers().get(nestedPath));
    return new NestedText(field, roots, documents(nested.nestedTypeFilter(), leaf), objects);
  }

  /** The values of each nested object, or the one list of a field that is not nested. */
  List<List<BytesRef>> objectsIn(Source source) throws IOException {
    return SourceValues.extract(source.internalSourceRef(), paths, nestedPath, guard);
  }

  private BitSet documents(Query filter, LeafReaderContext leaf) throws IOException {
    BitSet documents = context.bitsetFilter(filter).getBitSet(leaf);
    return documents != null ? documents : new SparseFixedBitSet(leaf.reader().maxDoc());
  }
}
