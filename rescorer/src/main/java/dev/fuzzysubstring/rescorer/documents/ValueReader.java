package dev.fuzzysubstring.rescorer.documents;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/** Reads a field from the documents of one segment, in ascending order. */
public interface ValueReader {
  /** Reads several fields at once. Each has a column, and is read as {@link #values} reads it. */
  interface Columns {
    List<List<BytesRef>> values(int doc) throws IOException;
  }

  /**
   * The field's values in well-formed UTF-8, valid until the next call. Empty without the field.
   */
  List<BytesRef> values(int doc) throws IOException;
}
