package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.Occurrence.Range;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Searches one document for the spans that touch some stretches, and folds only around those. */
final class StretchSearch {
  /** Spans are seldom longer than this, or than twice the query. */
  private static final int USUAL_SPAN = 1024;

  /** A walk first takes in so many of the longest spans on each side of a stretch. */
  private static final int WALKED_SPANS = 6;

  private static final int BYTES_PER_SPELLING = 100;

  /** A span, with offsets within its excerpt. */
  private record Touch(
      int valueIndex, int excerptStart, Found found, Penalty penalty, List<Range> pieces) {
    float score() {
      return found.similarity() - penalty.amount();
    }
  }

  private final CompiledPattern pattern;
  private final List<BytesRef> values;
  private final List<Stretch> stretches;
  private final SpanSearch search;
  private final SymbolText text;
  private final Budget budget;
  private @Nullable Touch best;
  private long spellingBytes;

  StretchSearch(
      CompiledPattern pattern,
      List<BytesRef> values,
      List<Stretch> stretches,
      SpanSearch search,
      SymbolText buffer,
      Budget budget) {
    this.pattern = pattern;
    this.values = values;
    this.stretches = stretches;
    this.search = search;
    this.text = buffer;
    this.budget = budget;
  }

  /** Of the best span, or 0 without any. */
  float score() {
    findBest();
    return best == null ? 0 : best.score();
  }

  /** The span that has that score. */
  Optional<Occurrence> locate() {
    findBest();
    if (best == null) {
      return Optional.empty();
    }
    BytesRef value = values.get(best.valueIndex);
    budget.hold(2L * value.length);
    int shift = Utf8.units(value, 0, best.excerptStart);
    List<Range> pieces = best.pieces.stream().map(piece -> piece.shifted(shift)).toList();
    Range offsets = new Range(pieces.get(0).start(), pieces.get(pieces.size() - 1).end());
    return Optional.of(
        new Occurrence(
            best.valueIndex,
            offsets,
            Utf8.decode(value).substring(offsets.start(), offsets.end()),
            best.found,
            best.penalty,
            pieces,
            List.of()));
  }

  /** Those of all spans that are not dropped. */
  Set<String> spellings() {
    Set<String> spellings = new HashSet<>();
    walk(spellings);
    // A budget that stays for the next document must not add these up.
    budget.hold(-spellingBytes);
    return spellings;
  }

  /** A low threshold allows very long spans, so the usual ones are tried first, to raise it. */
  private void findBest() {
    if (pattern.dropsSpans()) {
      walk(null);
      return;
    } else if (pattern.joins()) {
      findJoined();
      return;
    }
    int needed = pattern.metric().longestSpan(0);
    int usual = usualSpan();
    findBest(usual);
    if (usual < needed && best != null) {
      // A little lower, for the rounding of a similarity.
      needed = best.score() == 1 ? 0 : pattern.metric().longestSpan(best.score() - 1e-6);
    }
    if (needed > usual) {
      findBest(needed);
    }
  }

  private int usualSpan() {
    return Math.min(
        pattern.metric().longestSpan(0), Math.max(USUAL_SPAN, 2 * pattern.symbols().length));
  }

  private void findBest(int margin) {
    Excerpt excerpt = new Excerpt((CharUnit) pattern.unit(), values, margin, text);
    for (Stretch stretch : Stretch.joined(stretches, margin)) {
      excerpt.moveTo(stretch);
      Found found = excerpt.best(search, pattern.edgesOf(text), best == null ? null : best.found);
      if (found != null) {
        best =
            touch(
                stretch,
                excerpt,
                SpanWalk.trimmed(pattern, search, text.symbols(), found),
                Penalty.NONE);
      }
      budget.spend(100);
    }
  }

  /**
   * First looks as far as a usual piece, or the fewest pieces that make a match, can reach. Only if
   * there is a match does it look further, until no piece from beyond could join it.
   */
  private void findJoined() {
    Criteria criteria = pattern.spec().criteria();
    long near =
        Math.max(
            usualSpan(),
            (1L + criteria.minShared() / criteria.minPiece())
                * (criteria.maxGap() + 2L * criteria.minPiece()));
    long clear = (long) pattern.metric().longestSpan(0) + criteria.maxGap();
    for (long margin = near;
        !findJoined((int) Math.min(margin, Integer.MAX_VALUE), clear);
        margin = Math.max(2 * margin, clear + 2 * near)) {
      best = null;
    }
  }

  /** False if a span comes nearer than that to text that was not read. */
  private boolean findJoined(int margin, long clear) {
    Excerpt excerpt = new Excerpt((CharUnit) pattern.unit(), values, margin, text);
    for (Stretch stretch :
        Stretch.joined(stretches, (int) Math.min(2L * margin, Integer.MAX_VALUE))) {
      excerpt.moveTo(stretch);
      SpanWalk walk = new SpanWalk(pattern, search, text, excerpt.from(), excerpt.to());
      for (Found span; (span = walk.next(null)) != null; ) {
        if (excerpt.isTouchedBy(span) && !excerpt.surrounds(span, clear)) {
          return false;
        } else if (excerpt.isTouchedBy(span)
            && (best == null || search.compare(span, best.found) > 0)) {
          best = touch(stretch, excerpt, span, Penalty.NONE);
        }
      }
      budget.spend(100);
    }
    return true;
  }

  /**
   * A span can keep out one that overlaps it, which then lets in a third, and so on. So the margins
   * grow until each has a gap that no match crosses.
   */
  private void walk(@Nullable Set<String> spellings) {
    int longest = Math.max(1, pattern.metric().longestSpan(0));
    for (long margin = (long) WALKED_SPANS * longest;
        !walk((int) Math.min(margin, Integer.MAX_VALUE), longest, spellings);
        margin *= 4) {
      best = null;
      if (spellings != null) {
        spellings.clear();
      }
    }
  }

  private boolean walk(int margin, int longest, @Nullable Set<String> spellings) {
    Excerpt excerpt = new Excerpt((CharUnit) pattern.unit(), values, margin, text);
    for (Stretch stretch : Stretch.joined(stretches, margin)) {
      excerpt.moveTo(stretch);
      BitSet taken = new BitSet();
      SpanWalk walk = new SpanWalk(pattern, search, text, excerpt.from(), excerpt.to());
      for (Found span; (span = walk.next(null)) != null; ) {
        taken.set(span.start(), span.end());
        Penalty penalty = excerpt.isTouchedBy(span) ? pattern.judge(text, span) : null;
        if (penalty != null
            && (best == null || span.similarity() - penalty.amount() > best.score())) {
          best = touch(stretch, excerpt, span, penalty);
        }
        if (penalty != null && spellings != null && spellings.add(Spelling.of(text, span))) {
          budget.hold(BYTES_PER_SPELLING + 2L * span.length());
          spellingBytes += BYTES_PER_SPELLING + 2L * span.length();
        }
      }
      if (!excerpt.hasGaps(taken, 2L * longest)) {
        return false;
      }
      budget.spend(100);
    }
    return true;
  }

  private Touch touch(Stretch stretch, Excerpt excerpt, Found span, Penalty penalty) {
    return new Touch(
        stretch.valueIndex(), excerpt.start(), span, penalty, Range.ofPieces(span, text));
  }
}
