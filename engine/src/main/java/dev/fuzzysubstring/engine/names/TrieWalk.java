package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.seeds.Prices;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the words of tries that may be within their edits of some letters, by trying one edit after
 * another. It works on classes, so it may find too many, and too few edits. For one thread.
 *
 * <p>An edit costs the same both ways. Prices are read from the text to the word, which keeps those
 * for a node's children side by side.
 */
final class TrieWalk {
  /** A hit has the number of its word above so many bits for its edits. */
  static final int EDIT_BITS = 8;

  static final int MOST_EDITS = (1 << EDIT_BITS) - 1;

  private static final int[] NO_HITS = {};

  // A walk that takes more steps than this gives up, and reports all words of its trie.
  private static final int LEAST_STEPS = 3000;
  private static final int STEPS_PER_WORD = 100;

  private final Prices prices;
  private final CostTable table;
  private final Budget budget;

  private byte[] text = {};
  private int n;
  private int[] hits = {};
  private int count;

  // The present walk.
  private int limit;
  private long stepsLeft;

  TrieWalk(Prices prices, CostTable table, Budget budget) {
    this.prices = prices;
    this.table = table;
    this.budget = budget;
  }

  /** The hits for the letters between two edges, with so many splits. Each word comes once. */
  int[] hits(WordTrie[] tries, Words words, int from, int to, int splits) {
    n = words.letters(from, to);
    text = budget.bytes(text, n + 1);
    for (int k = 0; k < n; k++) {
      text[k] = (byte) Prices.classOf(words.letters[words.lettersBefore[from] + k]);
    }
    count = 0;
    for (WordTrie trie : tries) {
      long steps = LEAST_STEPS + (long) STEPS_PER_WORD * trie.words();
      limit = trie.term.mostEdits(splits, trie.allowance);
      stepsLeft = steps;
      walk(trie, WordTrie.ROOT, trie.length(), 0, limit);
      for (int word = 0; stepsLeft < 0 && word < trie.words(); word++) {
        add(trie.firstWord + word, 0);
      }
      budget.spend(20 * (1 + steps - stepsLeft));
    }
    Arrays.sort(hits, 0, count);
    int distinct = 0;
    for (int k = 0; k < count; k++) {
      if (distinct == 0 || hits[k] >>> EDIT_BITS != hits[distinct - 1] >>> EDIT_BITS) {
        hits[distinct++] = hits[k];
      }
    }
    return distinct == 0 ? NO_HITS : Arrays.copyOf(hits, distinct);
  }

  /** Goes on from a node with so many letters below it, and so much left to spend. */
  private void walk(WordTrie trie, int node, int below, int at, int left) {
    int surplus = below - (n - at);
    int spare = left - table.inWords.perGrowth * Math.abs(surplus);
    if (spare < 0 || node < 0 || --stepsLeft < 0) {
      return;
    } else if (left < table.inWords.perEdit || (below == 0 && at == n)) {
      int leaf = surplus == 0 ? node : -1;
      for (int k = at; k < n && leaf >= 0; k++) {
        leaf = trie.child(leaf, text[k]);
      }
      if (leaf >= 0) {
        add(trie.firstWord + leaf - trie.firstLeaf, limit - left);
      }
      return;
    }
    int found = at < n ? text[at] & 0xFF : Prices.SPECK;
    int spareToDrop = left - table.inWords.perGrowth * Math.abs(surplus - 1);
    for (int child = below == 0 ? 0 : trie.firstChild[node],
            end = below == 0 ? 0 : trie.firstChild[node + 1];
        child < end;
        child++) {
      int wanted = trie.labels[child] & 0xFF;
      int pair = found * Prices.CLASSES + wanted;
      if (prices.replaced[pair] <= spare && at < n) {
        walk(trie, child, below - 1, at + 1, left - prices.replaced[pair]);
      }
      if (prices.dropped[wanted] <= spareToDrop) {
        walk(trie, child, below - 1, at, left - prices.dropped[wanted]);
      }
      if (prices.starting[pair] != null) {
        walkByLonger(trie, child, below, at, left, prices.starting[pair], false);
      }
    }
    if (at < n) {
      walk(trie, node, below, at + 1, left - prices.added[found]);
      walkByLonger(trie, node, below, at, left, prices.starting[found * Prices.CLASSES], true);
    }
    if (prices.transposes && spare >= EditRule.ONE_EDIT && below > 1 && at + 1 < n) {
      int child = trie.child(node, text[at + 1]);
      child = child < 0 ? -1 : trie.child(child, found);
      walk(trie, child, below - 2, at + 2, left - EditRule.ONE_EDIT);
    }
  }

  /** Tries the edits of several letters that only add text, or else those that start at a child. */
  private void walkByLonger(
      WordTrie trie,
      int node,
      int below,
      int at,
      int left,
      Prices.Edit @Nullable [] edits,
      boolean adding) {
    for (int k = 0; edits != null && k < edits.length; k++) {
      String from = edits[k].to();
      String to = edits[k].from();
      boolean fits =
          from.isEmpty() == adding
              && edits[k].cost() <= left
              && from.length() <= below
              && at + to.length() <= n;
      for (int j = 0; fits && j < to.length(); j++) {
        fits = text[at + j] == (byte) to.charAt(j);
      }
      int last = fits ? node : -1;
      for (int j = 1; last >= 0 && j < from.length(); j++) {
        last = trie.child(last, from.charAt(j));
      }
      if (last >= 0) {
        walk(trie, last, below - from.length(), at + to.length(), left - edits[k].cost());
      }
    }
  }

  private void add(int word, int edits) {
    hits = budget.extend(hits, count + 1);
    hits[count++] = word << EDIT_BITS | Math.min(edits, MOST_EDITS);
  }
}
