package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import java.util.BitSet;
import java.util.List;

/**
 * Searches one document for the spans of a pattern that touch some stretches. Scores, spans and
 * spellings all come from here, and a whole value is one stretch.
 *
 * <p>It reads a margin around each stretch, and starts again with a wider one whenever text beyond
 * the margin could change the result.
 */
final class PatternSearch {
  /** Spans are seldom longer than this, or than twice the query. */
  private static final int USUAL_SPAN = 1024;

  /** A walk first takes in so many of the longest spans on each side of a stretch. */
  private static final int WALKED_SPANS = 6;

  private final CompiledPattern pattern;
  private final SpanSearch search;
  private final FoldedValues folded;
  private final BestOccurrences best;

  PatternSearch(
      CompiledPattern pattern, SpanSearch search, FoldedValues folded, BestOccurrences best) {
    this.pattern = pattern;
    this.search = search;
    this.folded = folded;
    this.best = best;
  }

  void run(List<Stretch> stretches) {
    if (best.wantsOnlyTheBest()) {
      findBest(stretches);
      return;
    }
    long margin =
        pattern.joins()
            ? reachOfFewestPieces()
            : (long) WALKED_SPANS * Math.max(1, pattern.longestSpan());
    while (!walk(stretches, margin)) {
      best.clear();
      margin =
          pattern.joins()
              ? Math.max(2 * margin, clearance() + 2 * reachOfFewestPieces())
              : 4 * margin;
    }
  }

  /** A low threshold allows very long spans, so the usual ones are tried first, to raise it. */
  private void findBest(List<Stretch> stretches) {
    int usual = usualSpan();
    if (!findBest(stretches, usual) && usual < pattern.longestSpan() && best.score() < 1) {
      // A little lower, for the rounding of a similarity.
      int needed = pattern.metric().longestSpan(Math.max(0, best.score() - 1e-6));
      if (needed > usual) {
        findBest(stretches, needed);
      }
    }
  }

  /** Says whether the margins took in whole values. */
  private boolean findBest(List<Stretch> stretches, int margin) {
    Excerpt excerpt = new Excerpt(pattern.unit(), folded, margin, false);
    boolean whole = true;
    for (Stretch stretch : Stretch.joined(stretches, margin)) {
      excerpt.moveTo(stretch);
      whole &= excerpt.isWhole();
      Found found = excerpt.best(search, pattern.edgesOf(excerpt.text()), best.rival());
      if (found != null) {
        best.clear();
        best.offer(excerpt, SpanWalk.trimmed(pattern, search, excerpt.text().symbols(), found));
      }
    }
    return whole;
  }

  /**
   * Goes through the spans from the best down, and says whether the margins were wide enough. A
   * span can keep out one that overlaps it, which then lets in a third, and so on, so each margin
   * needs a gap that no span crosses. A joined span instead needs room in which no further piece
   * could be.
   */
  private boolean walk(List<Stretch> stretches, long margin) {
    Excerpt excerpt =
        new Excerpt(
            pattern.unit(), folded, (int) Math.min(margin, Integer.MAX_VALUE), best.wantsEvery());
    for (Stretch stretch : Stretch.joined(stretches, pattern.joins() ? 2 * margin : margin)) {
      excerpt.moveTo(stretch);
      BitSet taken = new BitSet();
      SpanWalk walk = new SpanWalk(pattern, search, excerpt.text(), excerpt.from(), excerpt.to());
      for (Found span; (span = walk.next(best.rival())) != null; ) {
        boolean touches = excerpt.isTouchedBy(span);
        if (pattern.joins() && touches && !excerpt.surrounds(span, clearance())) {
          return false;
        } else if (!pattern.joins() && !best.hasRoomFor(span)) {
          break;
        } else if (touches) {
          best.offer(excerpt, span);
        }
        if (!excerpt.isWhole()) {
          taken.set(span.start() - excerpt.from(), span.end() - excerpt.from());
        }
      }
      if (!pattern.joins() && !excerpt.hasGaps(taken, 2L * Math.max(1, pattern.longestSpan()))) {
        return false;
      }
    }
    return true;
  }

  private int usualSpan() {
    return Math.min(pattern.longestSpan(), Math.max(USUAL_SPAN, 2 * pattern.symbols().length));
  }

  /** How far a usual piece, or the fewest pieces that make a match, can reach. */
  private long reachOfFewestPieces() {
    Criteria criteria = pattern.spec().criteria();
    long pieces = 1L + criteria.minShared() / criteria.minPiece();
    return Math.max(usualSpan(), pieces * (criteria.maxGap() + 2L * criteria.minPiece()));
  }

  /** No piece that ends further than this from a span can join it. */
  private long clearance() {
    return (long) pattern.longestSpan() + pattern.spec().criteria().maxGap();
  }
}
