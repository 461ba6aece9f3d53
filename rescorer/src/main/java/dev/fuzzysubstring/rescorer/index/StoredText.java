package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.matching.ValueReader;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.util.BytesRef;

/** The text of a stored field. */
public record StoredText(String field) implements FieldText {
  @Override
  public ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard)
      throws IOException {
    StoredFields storedFields = leaf.reader().storedFields();
    return doc ->
        Stream.of(storedFields.document(doc, Set.of(field)).getFields(field))
            .map(
                value ->
                    value.binaryValue() != null
                        ? value.binaryValue()
                        : new BytesRef(value.stringValue()))
            .toList();
  }
}
