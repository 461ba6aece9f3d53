package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.index.FieldText;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BitSet;
import org.elasticsearch.index.query.SearchExecutionContext;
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
    ValueReader.Columns columns = openAll(List.of(this), leaf, expectedDocs, guard);
    return doc -> columns.values(doc).get(0);
  }

  @Override
  public Object store() {
    return new SourceText("", List.of(), nestedPath, sources, nesting);
  }

  @Override
  public ValueReader.Columns openAll(
      List<FieldText> fields, LeafReaderContext leaf, long expectedDocs, Guard guard)
      throws IOException {
    Sources.Reader reader = sources.open(leaf, expectedDocs);
    Tombstones tombstones = new Tombstones(leaf);
    SourceValues wanted = valuesOf(fields, nestedPath);
    NestedText.PerObject objects =
        doc ->
            wanted.objectsIn(
                tombstones.include(doc) ? null : reader.of(doc).internalSourceRef(), guard);
    if (nesting == null) {
      return doc -> wanted.columnsOf(objects.of(doc).get(0));
    }
    BitSet roots = nesting.roots.getBitSet(leaf);
    if (nestedPath == null) {
      return doc -> wanted.columnsOf(roots.get(doc) ? objects.of(doc).get(0) : Map.of());
    }
    NestedText nested =
        new NestedText(
            field, roots, nesting.read.getBitSet(leaf), leaf.reader().getLiveDocs(), objects);
    return doc -> wanted.columnsOf(nested.objectOf(doc));
  }

  @Override
  public long readerBytes() {
    return sources.bestCompression() ? 1 << 20 : FieldText.super.readerBytes();
  }

  /** What pulls some fields of this kind out of a source. */
  static SourceValues valuesOf(List<FieldText> fields, @Nullable String nestedPath) {
    return new SourceValues(
        fields.stream().map(text -> ((SourceText) text).paths).toList(), nestedPath);
  }
}
