package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.costs.WordBounds;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The best span for a name: {@link Anchors} say where one may be, and {@link Pairing} runs there.
 */
final class NameSearch extends SpanSearch {
  /** The words of a text are read for the spans that start within so many symbols. */
  private static final int CHUNK = 2200;

  private final NameMetric name;
  private final WordBounds bounds;
  private final Pairs pairs;
  private final Pairs neighbours;
  private final Pairing pairing;

  // For each anchor, within the present limit: its allowance, and by splits, its most edits.
  private final int[] allowances;
  private final int[][] mostEdits;

  /** By splits, the most letters that the text for any anchor has. */
  private final int[] mostLetters = new int[Tariff.MOST_SPLITS + 2];

  private boolean hasPartner;

  NameSearch(NameMetric name, Budget budget) {
    this.name = name;
    bounds = name.table.inWords;
    pairs = new Pairs(name.table, name.criteria.hasTranspositions(), budget);
    neighbours = new Pairs(pairs);
    pairing = new Pairing(name, pairs, budget);
    allowances = new int[name.anchors.length];
    mostEdits = new int[Tariff.MOST_SPLITS + 1][name.anchors.length];
  }

  @Override
  public @Nullable Found best(
      Symbols text, int from, int to, Edges edges, @Nullable Found rival, @Nullable Found ceiling) {
    int limit = Tariff.limit(name.criteria, minimum);
    int unbeatable = ceiling == null ? 0 : Tariff.ONE - ceiling.score();
    Found best = null;
    for (int start = from, end; start < to; start = end) {
      Found known = best == null ? rival : best;
      limit = known == null ? limit : Math.min(limit, Tariff.ONE - known.score() - 1);
      if (limit < unbeatable) {
        break;
      }
      int longest = NameMetric.longestSpan(name.parts, name.terms, limit);
      end = start + Math.min(to - start, Math.max(CHUNK, longest));
      pairs.words.read(text, start, end + Math.min(to - end, longest));
      pairing.start(edges.and(Edges.overlapping(-1, end)), limit, unbeatable);
      if (Anchors.holdWithin(limit)) {
        coverAnchors(limit);
      } else {
        steps.add(Step.RESOLVED);
        pairing.cover(0, pairs.words.count);
      }
      Found found = pairing.finish();
      best = found == null ? best : found;
    }
    pairs.words.forget();
    return best;
  }

  private void coverAnchors(int limit) {
    steps.add(Step.SCANNED);
    allow(limit);
    Words words = pairs.words;
    int mostGaps =
        Anchors.room(name.parts, 0, name.parts.words().size()) + limit / Tariff.FURTHER_GAP;
    for (int part = 0; part < words.count; part++) {
      if (words.has(part, Words.START) && isAnchored(part, limit)) {
        steps.add(Step.RESOLVED);
        int first = part;
        for (int gaps = 0; first > pairing.covered() && gaps <= mostGaps; first--) {
          gaps += words.has(first, Words.SPLIT) ? 1 : 0;
        }
        if (pairing.cover(first, part)) {
          return;
        }
      }
    }
    pairs.budget.spend(10L * words.count * name.anchors.length);
  }

  private void allow(int limit) {
    Arrays.setAll(allowances, anchor -> Anchors.allowance(name.parts, name.anchors[anchor], limit));
    for (int splits = 0; splits < mostEdits.length; splits++) {
      mostLetters[splits] = 0;
      for (int anchor = 0; anchor < allowances.length; anchor++) {
        Term term = name.anchors[anchor];
        int edits = term.mostEdits(splits, allowances[anchor]);
        int letters =
            Math.min(term.mostLetters(), term.letters().length + bounds.mostGrowth(edits));
        mostEdits[splits][anchor] = edits;
        mostLetters[splits] = Math.max(mostLetters[splits], edits < 0 ? 0 : letters);
      }
    }
  }

  private boolean isAnchored(int from, int limit) {
    hasPartner = false;
    pairs.choose(from);
    while (!hasPartner && pairs.letters() <= mostLetters[pairs.splits()]) {
      int[] edits = mostEdits[pairs.splits()];
      for (int anchor = 0; anchor < edits.length; anchor++) {
        Term term = name.anchors[anchor];
        if (pairs.leastEdits(term) <= edits[anchor]) {
          int cost = pairs.cost(term, allowances[anchor]);
          if (cost <= allowances[anchor]) {
            name.partners.find(
                anchor, from, pairs.to(), limit - cost, neighbours, entry -> hasPartner = true);
          }
        }
      }
      if (!pairs.widen(1)) {
        break;
      }
    }
    return hasPartner;
  }
}
