package dev.fuzzysubstring.rescorer.matching;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/** Reads a field from the documents of one segment, in ascending order. */
public interface ValueReader {
  /** The field's values in UTF-8, valid until the next call. Empty without the field. */
  List<BytesRef> values(int doc) throws IOException;
}
