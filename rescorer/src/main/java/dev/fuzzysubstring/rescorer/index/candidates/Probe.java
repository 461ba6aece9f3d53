package dev.fuzzysubstring.rescorer.index.candidates;

import dev.fuzzysubstring.rescorer.index.GramFormat;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A gram of the index that speaks for the passages that hold it. */
final class Probe {
  /** Weights are whole numbers, so that their sum does not depend on its order. */
  private static final int WEIGHT_SCALE = 16;

  private final BytesRef gram;

  /** By segment. They save looking the gram up again. */
  private final @Nullable TermState[] states;

  private long passages;

  Probe(BytesRef gram, int segments) {
    this.gram = BytesRef.deepCopyOf(gram);
    this.states = new TermState[segments];
  }

  BytesRef gram() {
    return gram;
  }

  /** How many passages of the index hold it. */
  long passages() {
    return passages;
  }

  /** Takes note of a segment whose dictionary stands at this gram. */
  void foundIn(LeafReaderContext leaf, TermsEnum dictionary, GramFormat format) throws IOException {
    states[leaf.ord] = dictionary.termState();
    passages += format.passages() ? dictionary.totalTermFreq() : dictionary.docFreq();
  }

  /** The inverse frequency, in an index of so many passages. Above 0. */
  int weight(long allPassages) {
    return (int) (WEIGHT_SCALE * Math.log1p((double) allPassages / passages));
  }

  @Nullable PostingsEnum postings(LeafReaderContext leaf, TermsEnum dictionary, int flags)
      throws IOException {
    TermState state = states[leaf.ord];
    if (state == null) {
      return null;
    }
    dictionary.seekExact(gram, state);
    return dictionary.postings(null, flags);
  }
}
