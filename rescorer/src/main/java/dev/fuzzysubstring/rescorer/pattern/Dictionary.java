package dev.fuzzysubstring.rescorer.pattern;

import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.RamUsageEstimator;

/** The words of a text field, and how many documents hold each. Safe to share between threads. */
public final class Dictionary {
  /** The counts are forgotten when they take more bytes than this. */
  private static final int MOST_REMEMBERED = 2 << 20;

  private static final int BYTES_PER_WORD = 64;
  private static final int BYTES_PER_CURSOR = 10 << 10;

  private final String field;
  private final Analyzer analyzer;
  private final Supplier<IndexReader> reader;
  private final Map<String, Long> counts = new ConcurrentHashMap<>();
  private final LongConsumer keeps;

  /** Each has a cursor on every segment. A look-up borrows one, since they are slow to open. */
  private final Queue<List<TermsEnum>> cursors = new ConcurrentLinkedQueue<>();

  // The bytes of the counts, and the most that they have been.
  private long remembered;
  private long reported;
  private volatile long documents = -1;

  /**
   * The reader must stay the same. It is asked for only when a word is looked up.
   *
   * @param keeps is told by how many bytes the dictionary grows
   */
  public Dictionary(
      String field, Analyzer analyzer, Supplier<IndexReader> reader, LongConsumer keeps) {
    this.keeps = keeps;
    this.field = field;
    this.analyzer = analyzer;
    this.reader = reader;
  }

  public String field() {
    return field;
  }

  /** The distinct words of a text, in its order. */
  public Set<String> wordsOf(String text) {
    Set<String> words = new LinkedHashSet<>();
    try (TokenStream tokens = analyzer.tokenStream(field, text)) {
      TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        words.add(Utf8.decode(term.getBytesRef()));
      }
      tokens.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return words;
  }

  /** How many documents have the field. */
  public long documents() {
    if (documents < 0) {
      try {
        documents = reader.get().getDocCount(field);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return documents;
  }

  /** How many documents hold a word. Deleted and hidden ones count too, as they do for BM25. */
  long count(String word) {
    Long count = counts.get(word);
    if (count == null) {
      try {
        count = lookUp(new BytesRef(word));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      remember(word, count);
    }
    return count;
  }

  private synchronized void remember(String word, long count) {
    if (remembered > MOST_REMEMBERED) {
      counts.clear();
      remembered = 0;
    }
    remembered += BYTES_PER_WORD + RamUsageEstimator.sizeOf(word);
    if (remembered > reported) {
      keeps.accept(remembered - reported);
      reported = remembered;
    }
    counts.put(word, count);
  }

  private long lookUp(BytesRef word) throws IOException {
    List<TermsEnum> segments = cursors.poll();
    if (segments == null) {
      segments = new ArrayList<>();
      for (LeafReaderContext leaf : reader.get().leaves()) {
        segments.add(Terms.getTerms(leaf.reader(), field).iterator());
      }
      keeps.accept((long) BYTES_PER_CURSOR * segments.size());
    }
    long count = 0;
    for (TermsEnum terms : segments) {
      count += terms.seekExact(word) ? terms.docFreq() : 0;
    }
    cursors.add(segments);
    return count;
  }
}
