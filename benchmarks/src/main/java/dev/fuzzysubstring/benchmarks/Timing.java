package dev.fuzzysubstring.benchmarks;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Times code that runs for microseconds or more. */
public final class Timing {
  private static final int ROUNDS = 5;
  private static final long ROUND_NANOS = 30_000_000;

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
   * Nanoseconds per run of each task: the median of five rounds, after one to warm up. The tasks
   * take turns, so that a slow spell of the machine falls on all alike.
   */
  public static double[] ofEach(List<Runnable> tasks) {
    double[][] rounds = new double[tasks.size()][ROUNDS];
    for (int round = -1; round < ROUNDS; round++) {
      for (int k = 0; k < tasks.size(); k++) {
        long start = System.nanoTime();
        int runs = 0;
        do {
          tasks.get(k).run();
          runs++;
        } while (System.nanoTime() - start < ROUND_NANOS);
        rounds[k][Math.max(0, round)] = (double) (System.nanoTime() - start) / runs;
      }
    }
    return Stream.of(rounds).mapToDouble(Timing::median).toArray();
  }

  public static double median(double[] values) {
    return DoubleStream.of(values).sorted().toArray()[values.length / 2];
  }
}
