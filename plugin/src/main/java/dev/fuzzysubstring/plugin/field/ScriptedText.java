package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/**
 * Reads a keyword whose values Elasticsearch computes: a runtime field, or one with a script. As
 * with Elasticsearch's own queries on these, the script holds a request's lookup, and does not
 * count in equality.
 */
final class ScriptedText implements FieldText {
  private final MappedFieldType type;
  private final IndexFieldData<?> data;
  private final @Nullable FieldText source;

  ScriptedText(MappedFieldType type, SearchExecutionContext context, @Nullable FieldText source) {
    this.type = type;
    this.data = context.getForField(type, MappedFieldType.FielddataOperation.SEARCH);
    this.source = source;
  }

  @Override
  public String field() {
    return type.name();
  }

  @Override
  public ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard)
      throws IOException {
    var computed = data.load(leaf).getBytesValues();
    ValueReader sent = source == null ? doc -> List.of() : source.open(leaf, expectedDocs, guard);
    Tombstones tombstones = new Tombstones(leaf);
    return doc -> {
      List<BytesRef> values = new ArrayList<>();
      for (int count =
              !tombstones.include(doc) && computed.advanceExact(doc) ? computed.docValueCount() : 0;
          count > 0;
          count--) {
        values.add(Utf8.mend(BytesRef.deepCopyOf(computed.nextValue())));
      }
      // They come sorted. If they are just the document's own values, those have the order.
      List<BytesRef> inOrder = values.size() > 1 ? sent.values(doc) : values;
      return inOrder.stream().sorted().toList().equals(values) ? inOrder : values;
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScriptedText that
        && type.equals(that.type)
        && Objects.equals(source, that.source);
  }

  @Override
  public int hashCode() {
    return Objects.hash(type, source);
  }
}
