package dev.fuzzysubstring.rescorer.index;

import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.SmallFloat;

/**
 * Scores {@code match} under {@code passages} as another similarity would, with a document's length
 * in grams. Lucene would count only the first token at each position, which is a passage.
 *
 * <p>A norm that counts grams has its top bit set, at the price of its lowest. One without that bit
 * counts passages, and its grams are estimated.
 */
public final class PassageSimilarity extends Similarity {
  private static final int COUNTS_GRAMS = 0x80;

  /** The distinct grams of a full passage of prose, roughly. */
  private static final int GRAMS_PER_PASSAGE = 1500;

  private final Similarity scoring;

  public PassageSimilarity(Similarity scoring) {
    this.scoring = scoring;
  }

  @Override
  public long computeNorm(FieldInvertState state) {
    // A gram counts once a passage, which would make repetitive text seem short.
    int grams = Math.max(state.getLength(), state.getPosition() * GRAMS_PER_PASSAGE);
    return (byte) (COUNTS_GRAMS | (Byte.toUnsignedInt(SmallFloat.intToByte4(grams)) >> 1));
  }

  @Override
  public SimScorer scorer(float boost, CollectionStatistics field, TermStatistics... terms) {
    SimScorer scorer = scoring.scorer(boost, field, terms);
    // A single passage may be of any length.
    int single = (int) Math.min(GRAMS_PER_PASSAGE, field.sumTotalTermFreq() / field.docCount());
    return new SimScorer() {
      @Override
      public float score(float freq, long norm) {
        return scorer.score(freq, inGrams(norm));
      }

      @Override
      public Explanation explain(Explanation freq, long norm) {
        return scorer.explain(freq, inGrams(norm));
      }

      private byte inGrams(long norm) {
        if ((norm & COUNTS_GRAMS) != 0) {
          return (byte) ((norm << 1) | 1);
        }
        int passages = SmallFloat.byte4ToInt((byte) norm);
        return SmallFloat.intToByte4(passages == 1 ? single : passages * GRAMS_PER_PASSAGE);
      }
    };
  }
}
