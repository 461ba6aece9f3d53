package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.ValueReader;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.lookup.Source;
import org.elasticsearch.xcontent.XContentType;
import org.jspecify.annotations.Nullable;

/**
 * Reads a field from {@code _source}, stored or synthetic.
 *
 * @param nestedPath the nested object whose documents are read, or null for whole documents
 * @param nesting null if the index has no nested objects
 */
record SourceText(
    String field,
    List<String> paths,
    @Nullable String nestedPath,
    Sources sources,
    @Nullable Nesting nesting)
    implements FieldText {
  record Nesting(DocumentKind roots, DocumentKind read) {}

  static SourceText of(
      String field,
      List<String> paths,
      @Nullable String nestedPath,
      SearchExecutionContext context) {
    Nesting nesting =
        context.nestedLookup().getNestedMappers().isEmpty()
            ? null
            : new Nesting(DocumentKind.of(null, context), DocumentKind.of(nestedPath, context));
    return new SourceText(field, paths, nestedPath, Sources.of(context), nesting);
  }

  @Override
  public ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard)
      throws IOException {
    Sources.Reader reader = sources.open(leaf, expectedDocs);
    Tombstones tombstones = new Tombstones(leaf);
    NestedText.PerObject objects =
        doc ->
            objectsIn(
                tombstones.include(doc) ? Source.empty(XContentType.JSON) : reader.of(doc), guard);
    if (nesting == null) {
      return doc -> objects.of(doc).get(0);
    }
    BitSet roots = nesting.roots.getBitSet(leaf);
    return nestedPath == null
        ? doc -> roots.get(doc) ? objects.of(doc).get(0) : List.of()
        : new NestedText(
            field, roots, nesting.read.getBitSet(leaf), leaf.reader().getLiveDocs(), objects);
  }

  @Override
  public long readerBytes() {
    return sources.bestCompression() ? 1 << 20 : FieldText.super.readerBytes();
  }

  /** Nested objects are refused where a filter has removed some. */
  @Override
  public boolean mayReadAhead(LeafReaderContext leaf) {
    return nestedPath == null;
  }

  /** The values of each nested object, or the one list of a whole document. */
  List<List<BytesRef>> objectsIn(Source source, Guard guard) throws IOException {
    return SourceValues.extract(source.internalSourceRef(), paths, nestedPath, guard);
  }
}
