package dev.fuzzysubstring.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Times code that runs for microseconds or more. */
public final class Timing {
  private static final int ROUNDS = 25;
  private static final long ROUND_NANOS = 8_000_000;
  // A slow task gets fewer rounds.
  private static final int LEAST_ROUNDS = 3;
  private static final long TASK_NANOS = 1_500_000_000;

  private Timing() {}

  public static long once(Runnable task) {
    long start = System.nanoTime();
    task.run();
    return System.nanoTime() - start;
  }

  /** Nanoseconds per run. */
  public static double of(Runnable task) {
    return ofEach(List.of(task))[0];
  }

  /**
   * Nanoseconds per run of each task, in its best of up to 25 rounds: a shared machine only ever
   * adds time. The tasks take turns, so that a slow spell falls on all alike.
   */
  public static double[] ofEach(List<Runnable> tasks) {
    double[] best = new double[tasks.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int round = 0; round < ROUNDS; round++) {
      for (int k = 0; k < tasks.size(); k++) {
        if (round >= LEAST_ROUNDS && round * best[k] > TASK_NANOS) {
          continue;
        }
        long start = System.nanoTime();
        int runs = 0;
        do {
          tasks.get(k).run();
          runs++;
        } while (System.nanoTime() - start < ROUND_NANOS);
        best[k] = Math.min(best[k], (double) (System.nanoTime() - start) / runs);
      }
    }
    return best;
  }

  public static double median(double[] values) {
    return DoubleStream.of(values).sorted().toArray()[values.length / 2];
  }
}
