package dev.fuzzysubstring.rescorer.driver;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.text.markup.Markup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The documents that a thread last read from one store of a segment. Each field that the search
 * wants of that store is a column.
 */
final class Block {
  private static final int BYTES_PER_VALUE = 48;

  private final List<FieldText> fields;
  private final Map<FieldText, Integer> columns = new HashMap<>();
  private final LeafReaderContext leaf;
  private final Worker worker;

  private int[] docs = {};
  private boolean complete;

  /** The columns of the first loaded document, then those of the second, and so on. */
  private final List<List<BytesRef>> values = new ArrayList<>();

  private final boolean cheap;

  private final long[] textBytes;
  private final IdentityHashMap<List<BytesRef>, List<BytesRef>> withoutMarkup =
      new IdentityHashMap<>();
  private ValueReader.@Nullable Columns reader;
  private long expectedDocs;
  private int lastRead = -1;
  private byte[] copies = {};

  // What the reader's buffers take, what the values without markup do, and all that was reported.
  private long readerBytes;
  private long plainBytes;
  private long keptBytes;

  Block(List<FieldText> fields, LeafReaderContext leaf, Worker worker) {
    this.fields = fields;
    this.leaf = leaf;
    this.worker = worker;
    fields.forEach(field -> columns.put(field, columns.size()));
    textBytes = new long[fields.size()];
    cheap = fields.get(0).readCost() < FieldText.STORED_READ_COST;
  }

  /** Where ascending documents have this one, or a negative number. */
  static int indexOf(int[] docs, int doc) {
    int guess = docs.length == 0 ? -1 : doc - docs[0];
    return guess >= 0 && guess < docs.length && docs[guess] == doc
        ? guess
        : Arrays.binarySearch(docs, doc);
  }

  /** The column of a field, or -1 if this block does not read it. */
  int columnOf(FieldText field) {
    return columns.getOrDefault(field, -1);
  }

  int maxDoc() {
    return leaf.reader().maxDoc();
  }

  /** Whether reading is a small part of the work. */
  boolean isCheap() {
    return cheap;
  }

  /** The documents that are loaded: a new array for each load. */
  int[] docs() {
    return docs;
  }

  /** True if {@link #docs} skips no document that has the field. */
  boolean isComplete() {
    return complete;
  }

  long textBytes(int column) {
    return textBytes[column];
  }

  /** Takes note of a clause that will ask about so many documents. */
  void expect(long count) {
    expectedDocs = Math.max(expectedDocs, count);
  }

  /** A document's values, valid until the next load. This loads the document if it must. */
  List<BytesRef> values(int doc, int column) throws IOException {
    int index = indexOf(docs, doc);
    if (index < 0) {
      DocIdSetIterator alone = DocIdSetIterator.range(doc, doc + 1);
      alone.nextDoc();
      load(Filter.some(alone), 1);
    }
    return values.get(Math.max(0, index) * textBytes.length + column);
  }

  /** Values of this block without their markup. The clauses share that work. */
  List<BytesRef> withoutMarkup(List<BytesRef> marked, Budget budget) {
    long more = withoutMarkup.isEmpty() ? LongStream.of(textBytes).sum() - plainBytes : 0;
    if (more > 0) {
      plainBytes += more;
      report();
    }
    return withoutMarkup.computeIfAbsent(
        marked, unused -> marked.stream().map(value -> Markup.strip(value, budget)).toList());
  }

  /** Reads up to so many documents, from the one that the filter is at. */
  void load(Filter filter, int limit) throws IOException {
    unload();
    int[] read = new int[Math.min(limit, 64)];
    int count = 0;
    long bytes = 0;
    for (int doc = filter.docs().docID(), size = 0;
        doc != NO_MORE_DOCS;
        doc = filter.docs().nextDoc()) {
      List<List<BytesRef>> next = read(doc);
      if (next == null) {
        break;
      }
      int start = (int) bytes;
      bytes += weigh(next);
      for (int column = 0; column < textBytes.length; column++) {
        size += Math.max(1, next.get(column).size());
      }
      read = ArrayUtil.grow(read, count + 1);
      read[count++] = doc;
      if (count == limit
          || bytes >= SieveFilter.ENOUGH_BYTES
          || size >= SieveFilter.ENOUGH_VALUES) {
        // The last stays in the reader's own buffer, so a large document is never copied.
        values.addAll(next);
        break;
      }
      addCopies(next, start, bytes);
    }
    docs = Arrays.copyOf(read, count);
    complete = filter.complete();
    worker.host().tally().read(docs.length);
    report();
  }

  /** Drops all that it can read again. */
  void close() {
    unload();
    reader = null;
    copies = new byte[0];
    plainBytes = 0;
    readerBytes = 0;
    worker.keep(-keptBytes);
    keptBytes = 0;
  }

  private void unload() {
    docs = new int[0];
    values.clear();
    if (!withoutMarkup.isEmpty()) {
      withoutMarkup.clear();
    }
    Arrays.fill(textBytes, 0);
  }

  private void report() {
    long more = fields.get(0).readerBytes() + readerBytes + copies.length + plainBytes - keptBytes;
    keptBytes += more;
    worker.keep(more);
  }

  /** Null if a document that is read ahead fails. It fails the search only if it is asked about. */
  private @Nullable List<List<BytesRef>> read(int doc) throws IOException {
    worker.beforeReading(this);
    if (reader == null || doc <= lastRead) {
      reader = fields.get(0).openAll(fields, leaf, expectedDocs, worker.host().guard());
    }
    lastRead = doc;
    try {
      return reader.values(doc);
    } catch (IOException | RuntimeException e) {
      if (values.isEmpty()) {
        throw e;
      }
      return null;
    }
  }

  /** Notes what a document's columns take, and returns the length of all its text. */
  private long weigh(List<List<BytesRef>> document) {
    long length = 0;
    long held = 0;
    // Values often lie in one buffer, which for doc values is as long as the segment's longest.
    byte[] buffer = null;
    for (int column = 0; column < textBytes.length; column++) {
      for (BytesRef value : document.get(column)) {
        textBytes[column] += value.length;
        length += value.length;
        buffer = buffer == null ? value.bytes : buffer;
        held += BYTES_PER_VALUE + (value.bytes == buffer ? 0 : value.length);
      }
    }
    readerBytes = Math.max(readerBytes, held + (buffer == null ? 0 : buffer.length));
    return length;
  }

  private void addCopies(List<List<BytesRef>> document, int start, long end) {
    if (copies.length < end) {
      // Earlier copies stay in the old array.
      copies = new byte[(int) Math.min(4 * end, SieveFilter.ENOUGH_BYTES)];
    }
    for (int column = 0, at = start; column < textBytes.length; column++) {
      List<BytesRef> own = new ArrayList<>(document.get(column).size());
      for (BytesRef value : document.get(column)) {
        System.arraycopy(value.bytes, value.offset, copies, at, value.length);
        own.add(new BytesRef(copies, at, value.length));
        at += value.length;
      }
      values.add(own);
    }
  }
}
