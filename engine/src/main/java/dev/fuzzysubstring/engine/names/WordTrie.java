package dev.fuzzysubstring.engine.names;

import java.util.Arrays;
import java.util.List;

/**
 * Words of one length, as classes of letters, that may each have the same edits. Immutable.
 *
 * <p>Nodes are numbered level by level, so the children of a node are those from its own first
 * child to the next node's, and the leaves come last.
 */
final class WordTrie {
  static final int ROOT = 0;

  /** One of the terms, which all have the same length and price. */
  final Term term;

  /** The highest cost at which they are anchors. */
  final int allowance;

  /** The number that the first word has among those of all tries. */
  final int firstWord;

  final int firstLeaf;
  final byte[] labels;
  final int[] firstChild;

  /** Takes distinct words, in order. */
  WordTrie(Term term, int allowance, int firstWord, List<byte[]> words) {
    this.term = term;
    this.allowance = allowance;
    this.firstWord = firstWord;
    int length = term.letters().length;
    // A word has nodes of its own below the letters that it shares with the one before.
    int[] shared = new int[words.size()];
    Arrays.setAll(shared, k -> k == 0 ? 0 : Arrays.mismatch(words.get(k - 1), words.get(k)));
    labels = new byte[1 + Arrays.stream(shared).map(count -> length - count).sum()];
    firstLeaf = labels.length - words.size();
    firstChild = new int[firstLeaf + 1];
    for (int depth = 0, node = 1, parent = ROOT; depth < length; depth++) {
      for (int k = 0; k < shared.length; k++) {
        if (k == 0 || shared[k] < depth) {
          firstChild[parent++] = node;
        }
        if (shared[k] <= depth) {
          labels[node++] = words.get(k)[depth];
        }
      }
    }
    firstChild[firstLeaf] = labels.length;
  }

  int length() {
    return term.letters().length;
  }

  int words() {
    return labels.length - firstLeaf;
  }

  /** The child of a node by this class, or -1. */
  int child(int node, int label) {
    for (int child = firstChild[node]; child < firstChild[node + 1]; child++) {
      if (labels[child] == (byte) label) {
        return child;
      }
    }
    return -1;
  }

  long bytes() {
    return 80L + labels.length + 4L * firstChild.length;
  }
}
