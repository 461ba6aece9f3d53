package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.rescorer.TextSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/** Reads a keyword whose values Elasticsearch computes: a runtime field, or one with a script. */
final class ScriptedText implements TextSource {
  private final String field;
  private final IndexFieldData<?> data;
  private final @Nullable TextSource source;

  ScriptedText(MappedFieldType type, SearchExecutionContext context, @Nullable TextSource source) {
    this.field = type.name();
    this.data = context.getForField(type, MappedFieldType.FielddataOperation.SEARCH);
    this.source = source;
  }

  @Override
  public String field() {
    return field;
  }

  @Override
  public Leaf open(LeafReaderContext leaf, long expectedDocs) throws IOException {
    var computed = data.load(leaf).getBytesValues();
    Leaf sent = source == null ? doc -> List.of() : source.open(leaf, expectedDocs);
    return doc -> {
      List<BytesRef> values = new ArrayList<>();
      for (int count = computed.advanceExact(doc) ? computed.docValueCount() : 0;
          count > 0;
          count--) {
        values.add(BytesRef.deepCopyOf(computed.nextValue()));
      }
      // They come sorted. If they are just the document's own values, those have the order.
      List<BytesRef> inOrder = values.size() > 1 ? sent.values(doc) : values;
      return inOrder.stream().sorted().toList().equals(values) ? inOrder : values;
    };
  }
}
