package dev.fuzzysubstring.plugin.field;

import java.io.IOException;
import java.util.stream.StreamSupport;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.index.codec.CodecService;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.fieldvisitor.LeafStoredFieldLoader;
import org.elasticsearch.index.fieldvisitor.StoredFieldLoader;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.SourceFieldMetrics;
import org.elasticsearch.index.mapper.SourceLoader;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.lookup.Source;
import org.elasticsearch.search.lookup.SourceFilter;
import org.jspecify.annotations.Nullable;

/**
 * Loads the {@code _source} of an index's documents.
 *
 * @param synthetic the mapping to build it from, or null if it is stored
 * @param bestCompression whether the index has that codec
 */
record Sources(@Nullable MappingLookup synthetic, boolean bestCompression) {
  /** Unpacking whole blocks pays from about one document in this many. */
  private static final int SEQUENTIAL_DENSITY = 10;

  /** Reads documents in ascending order. */
  interface Reader {
    Source of(int doc) throws IOException;
  }

  static Sources of(SearchExecutionContext context) {
    MappingLookup mapping = context.getMappingLookup();
    // The mapping's loader for a stored source would only patch vectors back in.
    boolean built =
        mapping.newSourceLoader(null, SourceFieldMetrics.NOOP) instanceof SourceLoader.Synthetic;
    String codec = context.getIndexSettings().getValue(EngineConfig.INDEX_CODEC_SETTING);
    return new Sources(built ? mapping : null, CodecService.BEST_COMPRESSION_CODEC.equals(codec));
  }

  Reader open(LeafReaderContext leaf, long expectedDocs) throws IOException {
    // Under best_compression even one document costs a whole block, so keeping the block never
    // loses.
    boolean sequential =
        bestCompression
            || (expectedDocs > 2 && expectedDocs >= leaf.reader().maxDoc() / SEQUENTIAL_DENSITY);
    SourceLoader loader =
        synthetic == null
            ? SourceLoader.FROM_STORED_SOURCE
            : synthetic.newSourceLoader(withoutVectors(synthetic), SourceFieldMetrics.NOOP);
    LeafStoredFieldLoader stored =
        StoredFieldLoader.create(true, loader.requiredStoredFields(), sequential)
            .getLoader(leaf, null);
    SourceLoader.Leaf sources = loader.leaf(leaf.reader(), null);
    return doc -> {
      stored.advanceTo(doc);
      return sources.source(stored, doc);
    };
  }

  /** Only vectors are left out: any wider filter could drop whole nested objects. */
  private static @Nullable SourceFilter withoutVectors(MappingLookup mapping) {
    String[] vectors =
        StreamSupport.stream(mapping.fieldMappers().spliterator(), false)
            .filter(mapper -> mapper.typeName().contains("_vector"))
            .map(Mapper::fullPath)
            .toArray(String[]::new);
    return vectors.length == 0 ? null : new SourceFilter(null, vectors);
  }
}
