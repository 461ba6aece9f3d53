package dev.fuzzysubstring.rescorer.internal.index;

import dev.fuzzysubstring.rescorer.TextSource;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.util.BytesRef;

/** The text of a stored field. */
public record StoredText(String field) implements TextSource {
  @Override
  public Leaf open(LeafReaderContext leaf, long expectedDocs) throws IOException {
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
