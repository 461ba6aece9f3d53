package dev.fuzzysubstring.engine;

import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Synthetic sequences and criteria for property tests. */
public final class Samples {
  private static final int[] EDGES = {
    1, 2, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129
  };

  private Samples() {}

  /** Both kernels. Fails, rather than skips, if the vector one cannot load. */
  public static List<Kernel> kernels() {
    return List.of(Kernels.scalar(), Kernels.vector());
  }

  /** Every sequence up to a length. */
  public static List<int[]> all(int letters, int maxLength) {
    List<int[]> sequences = new ArrayList<>(List.of(new int[0]));
    for (int k = 0; k < sequences.size() && sequences.get(k).length < maxLength; k++) {
      for (int letter = 0; letter < letters; letter++) {
        int[] longer = Arrays.copyOf(sequences.get(k), sequences.get(k).length + 1);
        longer[longer.length - 1] = letter;
        sequences.add(longer);
      }
    }
    return sequences;
  }

  /** A length at the edge of a word or a vector, or any small one. */
  public static int length(Random random) {
    return random.nextBoolean() ? EDGES[random.nextInt(EDGES.length)] : 1 + random.nextInt(100);
  }

  /** Runs of random letters, both narrow and wide. */
  public static int[] runs(Random random, int length, int letters, int longestRun) {
    int[] symbols = new int[length];
    for (int from = 0, to; from < length; from = to) {
      to = Math.min(length, from + 1 + random.nextInt(longestRun));
      int letter = random.nextInt(letters);
      Arrays.fill(symbols, from, to, letter % 3 == 2 ? -1000 * letter : letter);
    }
    return symbols;
  }

  /** A copy with symbols dropped, replaced and added. */
  public static int[] mutate(Random random, int[] symbols, double rate) {
    IntStream.Builder result = IntStream.builder();
    for (int symbol : symbols) {
      int edit = random.nextDouble() < rate ? random.nextInt(3) : -1;
      if (edit > 0) {
        result.add(symbols[random.nextInt(symbols.length)]);
      }
      if (edit < 0 || edit == 2) {
        result.add(symbol);
      }
    }
    return result.build().toArray();
  }

  /** A pair that is dense, sparse, run-heavy, similar or dissimilar. */
  public static int[][] pair(Random random) {
    int letters = new int[] {2, 4, 26, 300, 5000}[random.nextInt(5)];
    int longestRun = random.nextInt(3) == 0 ? 20 : 1;
    int[] x = runs(random, length(random), letters, longestRun);
    int[] y =
        random.nextInt(4) == 0
            ? mutate(random, x, 0.1)
            : runs(random, length(random) * (1 + random.nextInt(3)), letters, longestRun);
    return new int[][] {x, y};
  }

  public static Criteria criteria(Random random) {
    double minimum =
        new double[] {0, 0.3, 0.5, 0.7, 0.7, 0.9, 1, random.nextDouble()}[random.nextInt(8)];
    if (random.nextInt(4) == 0) {
      return random.nextBoolean()
          ? Criteria.withinEdits(random.nextInt(12))
          : Criteria.levenshtein().withMinSimilarity(minimum);
    }
    Criteria criteria =
        Criteria.lcs()
            .withMinSimilarity(minimum)
            .withGapPenalty(
                new double[] {0, 0.001, 0.1, 0.5, 0.5, 0.8, 0.999, 0.999 * random.nextDouble()}
                    [random.nextInt(8)])
            .withAlgorithm(
                List.of(Algorithm.values()).get(random.nextInt(Algorithm.values().length)));
    return random.nextInt(4) == 0 ? criteria.withMaxSpan(length(random)) : criteria;
  }
}
