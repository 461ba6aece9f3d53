package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.shard.ShardGuard;
import dev.fuzzysubstring.rescorer.TextSource;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.index.codec.CodecService;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.fieldvisitor.LeafStoredFieldLoader;
import org.elasticsearch.index.fieldvisitor.StoredFieldLoader;
import org.elasticsearch.index.mapper.SourceLoader;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.LeafNestedDocuments;
import org.elasticsearch.search.SearchHit.NestedIdentity;
import org.elasticsearch.search.lookup.Source;
import org.elasticsearch.xcontent.XContentType;
import org.jspecify.annotations.Nullable;

/** Reads a field from {@code _source}, stored or synthetic. */
final class SourceText implements TextSource {
  /** Unpacking whole blocks pays from about one document in this many. */
  private static final int SEQUENTIAL_DENSITY = 10;

  /** Parsing holds the source, the parser's chars, a string and its UTF-8 all at once. */
  private static final int PARSING_OVERHEAD = 6;

  private static final int LARGE_SOURCE_BYTES = 64 << 10;

  private final String field;
  private final List<String> paths;
  private final @Nullable String nestedPath;
  private final SearchExecutionContext context;
  private final Guard memory;

  SourceText(
      String field,
      List<String> paths,
      @Nullable String nestedPath,
      SearchExecutionContext context) {
    this.field = field;
    this.paths = paths;
    this.nestedPath = nestedPath;
    this.context = context;
    this.memory = ShardGuard.forFetching(context);
  }

  /** The nested object that a hit is, or null for a whole document. */
  static @Nullable String pathOf(@Nullable NestedIdentity identity) {
    if (identity == null) {
      return null;
    }
    String rest = pathOf(identity.getChild());
    return identity.getField().string() + (rest == null ? "" : "." + rest);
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
    LeafNestedDocuments nested = context.getNestedDocuments().getLeafNestedDocuments(leaf);
    return new Leaf() {
      private int parentDoc = -1;
      private Source parent = Source.empty(XContentType.JSON);

      @Override
      public List<BytesRef> values(int doc) throws IOException {
        NestedIdentity identity = nested.advance(doc);
        if (!Objects.equals(nestedPath, pathOf(identity))) {
          return List.of();
        } else if (identity == null) {
          return valuesIn(load(doc));
        }
        if (parentDoc != nested.rootDoc()) {
          parentDoc = nested.rootDoc();
          parent = load(parentDoc);
        }
        return valuesIn(identity.extractSource(parent));
      }

      private Source load(int doc) throws IOException {
        stored.advanceTo(doc);
        return sources.source(stored, doc);
      }
    };
  }

  List<BytesRef> valuesIn(Source source) throws IOException {
    BytesReference bytes = source.internalSourceRef();
    if (bytes == null || bytes.length() == 0) {
      return List.of();
    } else if (bytes.length() < LARGE_SOURCE_BYTES) {
      return SourceValues.extract(bytes, paths);
    }
    long overhead = (long) PARSING_OVERHEAD * bytes.length();
    memory.reserve(overhead);
    try {
      return SourceValues.extract(bytes, paths);
    } finally {
      memory.release(overhead);
    }
  }
}
