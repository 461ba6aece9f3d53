package dev.fuzzysubstring.rescorer.driver;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.Filter;
import dev.fuzzysubstring.rescorer.matching.ValueReader;
import dev.fuzzysubstring.rescorer.text.markup.Markup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The documents that a thread last read from one field of a segment, and who is interested. */
final class Block {
  private static final int BYTES_PER_VALUE = 48;

  final FieldText text;
  final LeafReaderContext leaf;

  /** Whether reading is a small part of the work. */
  final boolean cheap;

  /** The clauses that Lucene may ask about any document. */
  final List<Verifier> followers = new ArrayList<>();

  /** A new array for each load. */
  int[] docs = {};

  /** Whether they leave out none that has the field. */
  boolean complete;

  long textBytes;

  private final Worker worker;
  private final List<List<BytesRef>> values = new ArrayList<>();
  private final Map<Integer, List<BytesRef>> plainValues = new HashMap<>();
  private @Nullable ValueReader reader;
  private long expectedDocs;
  private int lastRead = -1;
  private boolean started;
  private byte[] copies = {};
  private long readerBytes;
  private long plainBytes;
  private long keptBytes;

  Block(FieldText text, LeafReaderContext leaf, Worker worker) {
    this.text = text;
    this.leaf = leaf;
    this.worker = worker;
    cheap = text.readCost() < FieldText.STORED_READ_COST;
  }

  /** Where ascending documents have this one, or a negative number. */
  static int indexOf(int[] docs, int doc) {
    int guess = docs.length == 0 ? -1 : doc - docs[0];
    return guess >= 0 && guess < docs.length && docs[guess] == doc
        ? guess
        : Arrays.binarySearch(docs, doc);
  }

  /** Takes in a clause that will ask about so many documents. */
  void expect(long count) {
    // Lucene opens all clauses before it asks any, and never says that it is done with them.
    if (started) {
      followers.clear();
      started = false;
    }
    expectedDocs = Math.max(expectedDocs, count);
  }

  /** Valid until the next load, which this does itself if it lacks the document. */
  List<BytesRef> values(int doc) throws IOException {
    int index = indexOf(docs, doc);
    if (index < 0) {
      DocIdSetIterator alone = DocIdSetIterator.range(doc, doc + 1);
      alone.nextDoc();
      load(Filter.some(alone), 1);
    }
    return values.get(Math.max(0, index));
  }

  /** Those of a loaded document, without their markup. The clauses share that work. */
  List<BytesRef> plainValues(int doc, Budget budget) throws IOException {
    List<BytesRef> plain = plainValues.get(doc);
    if (plain == null) {
      long more = Math.max(0, textBytes - plainBytes);
      plainBytes += more;
      keptBytes += more;
      worker.keep(more);
      plain = values(doc).stream().map(value -> Markup.strip(value, budget)).toList();
      plainValues.put(doc, plain);
    }
    return plain;
  }

  /** Reads up to so many documents, from the one that the filter is at. */
  void load(Filter filter, int limit) throws IOException {
    docs = new int[0];
    values.clear();
    plainValues.clear();
    textBytes = 0;
    started = true;
    int[] read = new int[Math.min(limit, 64)];
    for (int doc = filter.docs().docID(), size = 0;
        doc != NO_MORE_DOCS;
        doc = filter.docs().nextDoc()) {
      List<BytesRef> next = read(doc);
      int start = (int) textBytes;
      for (BytesRef value : next) {
        textBytes += value.length;
      }
      size += next.size();
      read = ArrayUtil.grow(read, values.size() + 1);
      read[values.size()] = doc;
      if (values.size() + 1 == limit
          || textBytes >= SieveFilter.ENOUGH_BYTES
          || size >= SieveFilter.ENOUGH_VALUES) {
        // The last stays in the reader's own buffer, so a large document is never copied.
        values.add(next);
        break;
      }
      values.add(copy(next, start));
    }
    docs = Arrays.copyOf(read, values.size());
    complete = filter.complete();
    worker.host.tally().read(docs.length);
    long bytes = text.readerBytes() + readerBytes + copies.length + plainBytes;
    for (Verifier follower : followers) {
      bytes += follower.keptBytes();
    }
    long more = bytes - keptBytes;
    keptBytes = bytes;
    worker.keep(more);
  }

  /** Drops all that it can read again, and returns how many bytes that was. */
  long close() {
    long freed = keptBytes;
    reader = null;
    docs = new int[0];
    values.clear();
    plainValues.clear();
    plainBytes = 0;
    copies = new byte[0];
    readerBytes = 0;
    keptBytes = 0;
    return freed;
  }

  private List<BytesRef> read(int doc) throws IOException {
    worker.beforeReading(this);
    if (reader == null || doc <= lastRead) {
      reader = text.open(leaf, expectedDocs, worker.host.guard());
    }
    lastRead = doc;
    List<BytesRef> read = reader.values(doc);
    // Doc values come in a buffer as long as the segment's longest.
    long bytes = read.isEmpty() ? 0 : read.get(0).bytes.length;
    for (int k = 1; k < read.size(); k++) {
      bytes += BYTES_PER_VALUE + (read.get(k).bytes == read.get(0).bytes ? 0 : read.get(k).length);
    }
    readerBytes = Math.max(readerBytes, bytes);
    return read;
  }

  private List<BytesRef> copy(List<BytesRef> originals, int start) {
    if (copies.length < textBytes) {
      // Earlier copies stay in the old array.
      copies = new byte[(int) Math.min(4 * textBytes, SieveFilter.ENOUGH_BYTES)];
    }
    List<BytesRef> copied = new ArrayList<>(originals.size());
    int at = start;
    for (BytesRef value : originals) {
      System.arraycopy(value.bytes, value.offset, copies, at, value.length);
      copied.add(new BytesRef(copies, at, value.length));
      at += value.length;
    }
    return copied;
  }
}
