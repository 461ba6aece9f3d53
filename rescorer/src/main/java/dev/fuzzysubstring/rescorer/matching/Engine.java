package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.internal.kernel.Kernels;
import dev.fuzzysubstring.engine.internal.span.Metric;
import dev.fuzzysubstring.engine.internal.warmup.WarmUp;
import java.util.function.BooleanSupplier;

/** What a host needs of the engine as a whole. */
public final class Engine {
  public static final int MAX_QUERY_LENGTH = Metric.MAX_QUERY_LENGTH;

  private Engine() {}

  /** Which kernel runs, and why. */
  public static String describe() {
    return Kernels.best().name() + " kernel: " + Kernels.reason();
  }

  /** Takes some seconds, unless it is stopped. */
  public static void warmUp(BooleanSupplier stopped) {
    WarmUp.run(Kernels.best(), stopped);
  }
}
