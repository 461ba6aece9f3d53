package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.WordBounds;
import dev.fuzzysubstring.engine.work.Budget;

/** Prices the pairs of terms with the text between two edges. For one thread. */
final class Pairs {
  /** The cost of what is no pair. */
  static final int NONE = Integer.MAX_VALUE - 1;

  /** The same, where more of the text would be none either. */
  static final int TOO_LONG = Integer.MAX_VALUE;

  final Words words;
  final Budget budget;
  private final WordBounds bounds;
  private final WordDistance distance;

  // The text that is chosen: its edges, its letters and splits, and its sketch.
  private int from;
  private int to;
  private int n;
  private int splits;
  private long sketch;

  Pairs(CostTable table, boolean transposes, Budget budget) {
    this.budget = budget;
    bounds = table.inWords;
    words = new Words(bounds, budget);
    distance = new WordDistance(table, transposes, budget);
  }

  /** One that chooses its own text among the same words. */
  Pairs(Pairs other) {
    budget = other.budget;
    bounds = other.bounds;
    words = other.words;
    distance = other.distance;
  }

  /** Chooses one part of the text. */
  void choose(int part) {
    from = part;
    to = part + 1;
    n = words.letters(from, to);
    splits = 0;
    sketch = words.sketches[part];
  }

  /** Takes in the next part, or with a step of -1 the one before. False if there is none. */
  boolean widen(int step) {
    int part = step > 0 ? to : from - 1;
    if (part < 0 || part == words.count) {
      return false;
    }
    splits += words.has(step > 0 ? to : from, Words.SPLIT) ? 1 : 0;
    from = Math.min(from, part);
    to = Math.max(to, part + 1);
    n += words.letters(part, part + 1);
    sketch |= words.sketches[part];
    return true;
  }

  /** The edge after the chosen text. */
  int to() {
    return to;
  }

  int letters() {
    return n;
  }

  int splits() {
    return splits;
  }

  long sketch() {
    return sketch;
  }

  /** A quick bound on the edits from a term to the chosen text. */
  int leastEdits(Term term) {
    return bounds.least(term.sketch(), term.letters().length, term.cheap(), sketch, n);
  }

  /**
   * The cost of a term with the chosen text, or a number above the limit. The caller sees to it
   * that a name may start there.
   */
  int cost(Term term, int limit) {
    if (term.kind() == Term.Kind.LEGAL_FORM) {
      return costOfForm(term, limit);
    } else if (isByInitial(term)) {
      return costByInitial(term);
    }
    return costByEdits(term, limit);
  }

  /** Whether one side of the pair would be the initial of a given name. */
  boolean isByInitial(Term term) {
    return term.kind() == Term.Kind.INITIAL
        || (n == 1 && term.kind() == Term.Kind.GIVEN && words.isInitial(from));
  }

  private int costByEdits(Term term, int limit) {
    int m = term.letters().length;
    int byLength = bounds.perGrowth * Math.abs(n - m);
    if (splits > term.mostSplits() || n > 3 * m) {
      return TOO_LONG;
    } else if (!term.affords(byLength, splits, limit)) {
      return n >= m || term.leastCost(0, splits) > limit ? TOO_LONG : NONE;
    }
    return term.affords(leastEdits(term), splits, limit) && words.has(to, Words.END)
        ? exactCost(term, limit)
        : NONE;
  }

  private int exactCost(Term term, int limit) {
    if (term.kind() == Term.Kind.EXACTLY) {
      return isSame(term) ? term.cost(0, 0, n) : NONE;
    }
    int mostEdits = term.mostEdits(splits, limit);
    int edits = distance.of(term.letters(), words, words.lettersBefore[from], n, mostEdits);
    return edits <= mostEdits ? term.cost(edits, splits, n) : NONE;
  }

  private int costByInitial(Term term) {
    if (n > Tariff.LONGEST_EXTRA || to > words.endOfWord(from)) {
      return TOO_LONG;
    }
    return words.isBetweenWords(to)
            && (int) (sketch & term.sketch()) != 0
            && distance.startsWith(term.letters(), words, words.lettersBefore[from], 1)
        ? n == term.letters().length ? 0 : term.costAsInitial()
        : NONE;
  }

  private int costOfForm(Term term, int limit) {
    int cost = costByEdits(term, limit);
    if (splits >= MinorWords.MOST_WORDS || n > MinorWords.MOST_LETTERS) {
      return cost;
    }
    return words.has(to, Words.END) && words.kind(from, to) == MinorWords.Kind.LEGAL_FORM
        ? Math.min(cost, isSame(term) ? 0 : Tariff.OTHER_LEGAL_FORM)
        : Math.min(cost, NONE);
  }

  private boolean isSame(Term term) {
    return n == term.letters().length
        && distance.startsWith(term.letters(), words, words.lettersBefore[from], n);
  }
}
