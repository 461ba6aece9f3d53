package dev.fuzzysubstring.rescorer.index.candidates;

import dev.fuzzysubstring.rescorer.index.GramFormat;
import java.io.IOException;
import java.util.stream.LongStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A gram of the index, and where each segment keeps it. Each segment is noted by one thread. */
final class Gram {
  private final BytesRef bytes;
  private final @Nullable TermState[] states;
  private final long[] passages;

  Gram(BytesRef bytes, int segments) {
    this.bytes = bytes;
    this.states = new TermState[segments];
    this.passages = new long[segments];
  }

  BytesRef bytes() {
    return bytes;
  }

  /** How many passages of the index hold it. */
  long passages() {
    return LongStream.of(passages).sum();
  }

  /** Takes note of a segment whose dictionary stands at this gram. */
  void foundIn(LeafReaderContext leaf, TermsEnum dictionary, GramFormat format) throws IOException {
    states[leaf.ord] = dictionary.termState();
    passages[leaf.ord] = format.passages() ? dictionary.totalTermFreq() : dictionary.docFreq();
  }

  /** Moves a segment's dictionary here without a search, and says whether it has this gram. */
  boolean seekIn(LeafReaderContext leaf, TermsEnum dictionary) throws IOException {
    TermState state = states[leaf.ord];
    if (state != null) {
      dictionary.seekExact(bytes, state);
    }
    return state != null;
  }
}
