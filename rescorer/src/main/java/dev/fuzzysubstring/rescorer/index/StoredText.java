package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.util.BytesRef;

/** The text of a stored field. */
public record StoredText(String field) implements FieldText {
  @Override
  public ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard)
      throws IOException {
    ValueReader.Columns columns = openAll(List.of(this), leaf, expectedDocs, guard);
    return doc -> columns.values(doc).get(0);
  }

  @Override
  public Object store() {
    return StoredText.class;
  }

  @Override
  public ValueReader.Columns openAll(
      List<FieldText> fields, LeafReaderContext leaf, long expectedDocs, Guard guard)
      throws IOException {
    StoredFields stored = leaf.reader().storedFields();
    Set<String> names = fields.stream().map(FieldText::field).collect(Collectors.toSet());
    return doc -> {
      Map<String, List<BytesRef>> read = new HashMap<>();
      for (IndexableField value : stored.document(doc, names)) {
        BytesRef bytes = value.binaryValue();
        read.computeIfAbsent(value.name(), unused -> new ArrayList<>(1))
            .add(bytes != null ? Utf8.mend(bytes) : Utf8.encode(value.stringValue()));
      }
      return fields.stream().map(text -> read.getOrDefault(text.field(), List.of())).toList();
    };
  }
}
