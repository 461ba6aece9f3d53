package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.costs.WordBounds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The partners that anchors need; see {@link Anchors}. Immutable.
 *
 * <p>Each partner is a row of flat arrays, with enough of it to rule most text out. So the hundreds
 * of names that share an anchor are tried against a word without a look at their terms.
 */
final class Partners {
  /**
   * Where a partner may stand.
   *
   * @param wanted its main word, as {@link Term#mains} gives it
   * @param inOwnOrder the {@link Anchors#room} from the first given name on to the family name
   * @param inTurnedOrder the room from the family name on to the first given name, or -1 if no
   *     order has them so
   * @param alone the least that a match without a partner costs
   */
  record Reach(int wanted, int inOwnOrder, int inTurnedOrder, boolean turnsPlainly, int alone) {}

  /** An entry needs any of these terms. */
  record Need(int entry, Reach reach, List<Term> terms) {}

  /** Rows with one reach, and the most letters and splits that the text for any of them has. */
  private record Group(Reach reach, int firstRow, int endRow, int letters, int splits) {}

  // A row's price has, from the bottom: its length; the least that a lacked letter costs, in
  // tenths; its joins; and the least that each tenth costs.
  private static final int CHEAP_SHIFT = 9;
  private static final int JOINS_SHIFT = 13;
  private static final int TENTH_SHIFT = 15;

  private static final int LONG_RUN = 10;

  private final WordBounds bounds;
  private final int longestSpan;

  /** Where the groups of each anchor start. */
  private final int[] firstGroup;

  private final Group[] groups;
  private final long[] sketches;
  private final int[] prices;
  private final int[] entries;
  private final @Nullable Term[] terms;

  /** Takes the needs of each anchor, and the most that a match costs and is long. */
  Partners(List<List<Need>> byAnchor, WordBounds bounds, int limit, int longestSpan) {
    this.bounds = bounds;
    this.longestSpan = longestSpan;
    int rows = byAnchor.stream().flatMap(List::stream).mapToInt(need -> need.terms.size()).sum();
    sketches = new long[rows];
    prices = new int[rows];
    entries = new int[rows];
    terms = new Term[rows];
    firstGroup = new int[byAnchor.size() + 1];
    List<Group> all = new ArrayList<>();
    Map<Reach, Reach> distinct = new LinkedHashMap<>();
    for (int anchor = 0; anchor < byAnchor.size(); anchor++) {
      Map<Reach, List<Need>> byReach = new LinkedHashMap<>();
      for (Need need : byAnchor.get(anchor)) {
        Reach reach = distinct.computeIfAbsent(need.reach, first -> first);
        byReach.computeIfAbsent(reach, unused -> new ArrayList<>()).add(need);
      }
      byReach.forEach(
          (reach, needs) ->
              all.add(
                  group(reach, needs, all.isEmpty() ? 0 : all.get(all.size() - 1).endRow, limit)));
      firstGroup[anchor + 1] = all.size();
    }
    groups = all.toArray(Group[]::new);
  }

  /**
   * Tells of the entries that may match around an anchor, perhaps several times each.
   *
   * @param pairs is left with another text chosen
   * @param left what a match may cost beside the anchor, which lies between the two edges
   */
  void find(int anchor, int from, int to, int left, Pairs pairs, IntConsumer found) {
    for (int index = firstGroup[anchor]; index < firstGroup[anchor + 1]; index++) {
      Group group = groups[index];
      if (left >= group.reach.alone) {
        for (int row = group.firstRow; row < group.endRow; row++) {
          found.accept(entries[row]);
        }
      } else {
        search(group, to, 1, left, pairs, found);
        search(group, from, -1, left, pairs, found);
      }
      pairs.budget.spend(100L + 20L * (group.endRow - group.firstRow));
    }
  }

  /** Whether a row needs its term. A long run of words seldom passes for its sketch by chance. */
  static boolean keeps(Term term, Reach reach) {
    return reach.alone > 0 && (term.words() == 1 || term.letters().length < LONG_RUN);
  }

  /** The bytes that this holds, beside its terms. */
  long bytes() {
    return 300 + 4L * firstGroup.length + 36L * groups.length + 20L * terms.length;
  }

  /** Goes from an edge in a direction, and counts the least that what it passes over costs. */
  private void search(
      Group group, int origin, int step, int limit, Pairs pairs, IntConsumer found) {
    Words words = pairs.words;
    Reach reach = group.reach;
    boolean turned = (reach.wanted == Term.FIRST) == (step > 0);
    int room = turned ? reach.inTurnedOrder : reach.inOwnOrder;
    int seam = turned && !reach.turnsPlainly ? Tariff.TURNED : 0;
    int left = room >= 0 && words.isBetweenWords(origin) ? limit : -1;
    for (int edge = origin, gaps = 0; edge > 0 && edge < words.count; edge += step) {
      if (edge != origin && room == 0) {
        left -= words.leastAsExtra(Math.min(edge, edge - step));
      } else if (room > 0 && words.has(edge, Words.SPLIT) && gaps++ > room) {
        left -= Tariff.FURTHER_GAP;
      }
      if (left < 0 || Math.abs(words.start[edge] - words.start[origin]) > longestSpan) {
        return;
      }
      seam = words.has(edge, Words.COMMA) ? 0 : seam;
      if (left >= seam && words.isBetweenWords(edge)) {
        pairs.choose(step > 0 ? edge : edge - 1);
        tryAll(group, step, left - seam, pairs, found);
      }
    }
  }

  /** Tries the rows of a group on the chosen text, and on ever more of it. */
  private void tryAll(Group group, int step, int limit, Pairs pairs, IntConsumer found) {
    int perSplit = group.reach.wanted == 0 ? 0 : Tariff.SPLIT_OF_MAIN;
    do {
      int n = pairs.letters();
      int left = limit - perSplit * pairs.splits();
      if (n > group.letters || pairs.splits() > group.splits || left < 0) {
        return;
      }
      // Beside a split, edits may count half.
      left *= pairs.splits() == 0 ? 1 : 2;
      long text = pairs.sketch();
      for (int row = group.firstRow; row < group.endRow; row++) {
        int price = prices[row];
        int joins = price >>> JOINS_SHIFT & 3;
        // Words that are run together are never paired with a split text.
        if (joins > 0 && pairs.splits() > 0) {
          continue;
        }
        int m = price & ((1 << CHEAP_SHIFT) - 1);
        int edits = bounds.least(sketches[row], m, price >>> CHEAP_SHIFT & 15, text, n);
        int cost = edits * (price >>> TENTH_SHIFT) + joins * Tariff.JOIN;
        boolean mayBeInitial = n == 1 && (int) (text & sketches[row]) != 0;
        if (cost <= left + 1 || mayBeInitial) {
          Term term = terms[row];
          if (term == null ? cost <= left + 1 : pairs.cost(term, limit) <= limit) {
            found.accept(entries[row]);
          }
        }
      }
    } while (pairs.widen(step));
  }

  private Group group(Reach reach, List<Need> needs, int firstRow, int limit) {
    int row = firstRow;
    int letters = 0;
    int splits = 0;
    for (Need need : needs) {
      for (Term term : need.terms) {
        boolean isForm = term.kind() == Term.Kind.LEGAL_FORM;
        boolean byEdits = !isForm && term.kind() != Term.Kind.INITIAL;
        int m = term.letters().length;
        sketches[row] = term.sketch();
        prices[row] =
            m
                | term.cheap() << CHEAP_SHIFT
                | (term.words() - 1) << JOINS_SHIFT
                | (byEdits ? Math.min(term.perTenth(), Short.MAX_VALUE) : 0) << TENTH_SHIFT;
        entries[row] = need.entry;
        terms[row++] = keeps(term, reach) ? term : null;
        int longest = m + bounds.mostGrowth(term.mostEdits(0, limit));
        letters = Math.max(letters, Math.min(term.mostLetters(), byEdits ? longest : Tariff.ONE));
        splits = Math.max(splits, isForm ? MinorWords.MOST_WORDS - 1 : term.mostSplits());
      }
    }
    return new Group(reach, firstRow, row, letters, splits);
  }
}
