package dev.fuzzysubstring.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.ReadAhead;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/**
 * Documents in UTF-8, one after another as in doc values, searched as the complete query searches a
 * segment.
 */
final class Scan {
  private final byte[] bytes;
  private final int[] starts;

  private Scan(byte[] bytes, int[] starts) {
    this.bytes = bytes;
    this.starts = starts;
  }

  static Scan of(List<String> texts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    int[] starts = new int[texts.size() + 1];
    for (int doc = 0; doc < texts.size(); doc++) {
      all.writeBytes(texts.get(doc).getBytes(UTF_8));
      starts[doc + 1] = all.size();
    }
    return new Scan(all.toByteArray(), starts);
  }

  /** Finds the best span of every document, and counts those that have one. */
  int search(FuzzyPattern pattern) {
    return search(pattern, true);
  }

  int search(FuzzyPattern pattern, boolean sieves) {
    ReadAhead all =
        new ReadAhead(
            pattern.compiled(),
            DocIdSetIterator.all(starts.length - 1),
            this::values,
            sieves ? this::values : null,
            Kernels.best(),
            Host.uncounted(Guard.NONE));
    int matches = 0;
    try {
      while (all.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        matches += all.similarity() > 0 ? 1 : 0;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return matches;
  }

  private List<BytesRef> values(int doc) {
    return List.of(new BytesRef(bytes, starts[doc], starts[doc + 1] - starts[doc]));
  }
}
