package dev.fuzzysubstring.benchmarks.speed;

import dev.fuzzysubstring.engine.Algorithm;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.seaweed.Seaweeds;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The vector kernel against the scalar one, on 2,000 synthetic letters. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class KernelBenchmark {
  @Param({"scalar", "vector"})
  public String kernel;

  @Param({"32", "256"})
  public int queryLength;

  private Symbols text;
  private Grid grid;
  private Seaweeds seaweeds;
  private SpanSearch lcs;
  private SpanSearch levenshtein;

  @Setup
  public void prepare() {
    Kernel chosen = kernel.equals("vector") ? Kernels.best() : Kernels.scalar();
    if (!chosen.name().equals(kernel)) {
      throw new IllegalStateException(Kernels.reason());
    }
    Random random = new Random(1);
    int[] query = random.ints(queryLength, 'a', 'u').toArray();
    int[] letters = random.ints(2000, 'a', 'u').toArray();
    Budget budget = Budget.unlimited();
    text = new Symbols(budget);
    text.set(letters);
    grid = Grid.of(query, letters);
    seaweeds = new Seaweeds(chosen, budget);
    lcs = Metrics.of(query, Criteria.lcs()).newSearch(chosen, budget);
    levenshtein = Metrics.of(query, Criteria.levenshtein()).newSearch(chosen, budget);
  }

  /** The text does not match, so this is the masks, the count bound and the 0/1 scan. */
  @Benchmark
  public @Nullable Found scan() {
    return lcs.best(text, 0, text.length(), null, null);
  }

  @Benchmark
  public @Nullable Found editScan() {
    return levenshtein.best(text, 0, text.length(), null, null);
  }

  @Benchmark
  public int[] comb() {
    return seaweeds.comb(grid, Algorithm.DENSE);
  }
}
