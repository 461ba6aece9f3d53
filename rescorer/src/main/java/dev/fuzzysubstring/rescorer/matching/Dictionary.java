package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/** The words of a text field, and how many documents hold each. Safe to share between threads. */
public final class Dictionary {
  private static final int MOST_REMEMBERED = 20_000;

  /** What it keeps, at most. */
  public static final long BYTES = 100L * MOST_REMEMBERED;

  private final String field;
  private final Analyzer analyzer;
  private final Supplier<IndexReader> reader;
  private final Map<String, Long> counts = new ConcurrentHashMap<>();
  private final Map<Thread, List<TermsEnum>> cursors =
      Collections.synchronizedMap(new WeakHashMap<>());
  private volatile long documents = -1;

  /** The reader must stay the same. It is asked for only when a word is looked up. */
  public Dictionary(String field, Analyzer analyzer, Supplier<IndexReader> reader) {
    this.field = field;
    this.analyzer = analyzer;
    this.reader = reader;
  }

  public String field() {
    return field;
  }

  /** Distinct, and in the order of the text. */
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

  /** How many have the field. */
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

  /** Deleted and hidden documents count too, as they do for BM25. */
  long count(String word) {
    Long count = counts.get(word);
    if (count == null) {
      try {
        count = lookUp(new BytesRef(word));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (counts.size() >= MOST_REMEMBERED) {
        counts.clear();
      }
      counts.put(word, count);
    }
    return count;
  }

  private long lookUp(BytesRef word) throws IOException {
    List<TermsEnum> segments = cursors.get(Thread.currentThread());
    if (segments == null) {
      segments = new ArrayList<>();
      for (LeafReaderContext leaf : reader.get().leaves()) {
        segments.add(Terms.getTerms(leaf.reader(), field).iterator());
      }
      cursors.put(Thread.currentThread(), segments);
    }
    long count = 0;
    for (TermsEnum terms : segments) {
      count += terms.seekExact(word) ? terms.docFreq() : 0;
    }
    return count;
  }
}
