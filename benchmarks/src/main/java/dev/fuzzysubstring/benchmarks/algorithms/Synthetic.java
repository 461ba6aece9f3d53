package dev.fuzzysubstring.benchmarks.algorithms;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded synthetic sequences. */
final class Synthetic {
  private final Random random = new Random(1);

  int[] uniform(int length, int letters) {
    return random.ints(length, 0, letters).toArray();
  }

  /** A walk among states, staying in each for a time that is uniform around the mean. */
  int[] states(int length, int states, int meanRun) {
    int[] symbols = new int[length];
    for (int from = 0, to, state = 0; from < length; from = to) {
      to = Math.min(length, from + 1 + random.nextInt(2 * meanRun - 1));
      state = (state + 1 + random.nextInt(states - 1)) % states;
      Arrays.fill(symbols, from, to, state);
    }
    return symbols;
  }

  /** A copy with that many symbols replaced by one that occurs nowhere else. */
  int[] spoil(int[] symbols, int count) {
    int[] copy = symbols.clone();
    random.ints(0, copy.length).distinct().limit(count).forEach(index -> copy[index] = -1);
    return copy;
  }

  /** A copy in which each run ends up to 50 symbols early. */
  int[] spoilRuns(int[] symbols) {
    int[] copy = symbols.clone();
    for (int k = 50; k < copy.length; k++) {
      if (symbols[k] != symbols[k - 1]) {
        Arrays.fill(copy, k - random.nextInt(50), k, symbols[k]);
      }
    }
    return copy;
  }

  /** Two sequences with r matching pairs, scattered at random. */
  int[][] sparse(int length, int r) {
    int[][] pair = new int[2][length];
    Arrays.fill(pair[1], -1);
    for (int[] side : pair) {
      int[] places = random.ints(0, length).distinct().limit(r).toArray();
      IntStream.range(0, r).forEach(k -> side[places[k]] = k + 1);
    }
    return pair;
  }

  /** Two sequences that share only their first p symbols, so that all p contours are long. */
  int[][] dissimilar(int length, int p) {
    int[] x = IntStream.range(0, length).map(i -> i < p ? i : -1).toArray();
    int[] y = IntStream.range(0, length).map(j -> j < p ? j : -2).toArray();
    return new int[][] {x, y};
  }
}
