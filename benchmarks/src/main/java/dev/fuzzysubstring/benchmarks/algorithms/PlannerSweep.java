package dev.fuzzysubstring.benchmarks.algorithms;

import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.engine.Algorithm;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.seaweed.Seaweeds;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.metrics.WarmUp;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times each semi-local algorithm, and the planner's choice, over density, run length and real
 * data.
 */
public final class PlannerSweep {
  private static final List<Algorithm> ALGORITHMS =
      List.of(Algorithm.DENSE, Algorithm.SPARSE, Algorithm.RLE, Algorithm.CONTOUR, Algorithm.AUTO);

  /** Enough different grids that the processor cannot learn their branches. */
  private static final int SYMBOLS_PER_POINT = 40_000;

  private PlannerSweep() {}

  public static void run(Path data) throws IOException {
    Map<String, List<Grid>> points = points(data);
    for (Kernel kernel : List.of(Kernels.best(), Kernels.scalar())) {
      WarmUp.run(kernel, () -> false);
      Seaweeds seaweeds = new Seaweeds(kernel, Budget.unlimited());
      Table table =
          new Table(
              "Input (" + kernel.name() + " kernel)",
              "Dense, µs",
              "Sparse",
              "RLE",
              "Contour",
              "Auto",
              "Picks",
              "Auto / best",
              "Dense / auto");
      points.forEach(
          (name, grids) -> {
            // As in a search, a forced algorithm is planned too, for the statistics that explain
            // shows.
            double[] nanos =
                Timing.ofEach(
                    ALGORITHMS.stream()
                        .<Runnable>map(
                            algorithm ->
                                () ->
                                    grids.forEach(
                                        grid ->
                                            seaweeds.comb(
                                                grid, seaweeds.plan(grid, algorithm).algorithm())))
                        .toList());
            double[] micros =
                DoubleStream.of(nanos).map(total -> total / grids.size() / 1000).toArray();
            String picks =
                grids.stream()
                    .map(grid -> seaweeds.plan(grid, Algorithm.AUTO).algorithm())
                    .distinct()
                    .sorted()
                    .map(algorithm -> algorithm.name().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(", "));
            table.row(
                name,
                micros[0],
                micros[1],
                micros[2],
                micros[3],
                micros[4],
                picks,
                micros[4] / Arrays.stream(micros, 0, 4).min().orElseThrow(),
                micros[0] / micros[4]);
          });
    }
    wholeSearches();
  }

  /**
   * The whole best-span call, on a workload for each of the sparse and the run-length algorithm.
   */
  private static void wholeSearches() {
    Synthetic synthetic = new Synthetic();
    Table table = new Table("Whole search", "Dense, ms", "Auto, ms", "Picks", "Dense / auto");

    int[] day = synthetic.states(86_400, 5, 900);
    int[] shift = synthetic.spoilRuns(Arrays.copyOfRange(day, 30_000, 40_000));
    wholeSearch(
        table,
        "10,000 seconds of machine states in a day's, runs of 900",
        shift,
        day,
        Criteria.lcs());

    int[] log = synthetic.uniform(50_000, 20_000);
    int[] trace = IntStream.range(0, 2000).map(k -> log[5000 + 20 * k]).toArray();
    wholeSearch(
        table,
        "a trace of 2,000 events among 50,000 of 20,000 kinds, free gaps",
        trace,
        log,
        Criteria.lcs().withGapPenalty(0));
  }

  private static void wholeSearch(
      Table table, String name, int[] query, int[] text, Criteria criteria) {
    Symbols symbols = new Symbols(Budget.unlimited());
    symbols.set(text);
    List<Supplier<Found>> searches =
        Stream.of(Algorithm.DENSE, Algorithm.AUTO)
            .map(
                algorithm ->
                    Metrics.of(query, criteria.withAlgorithm(algorithm))
                        .newSearch(Kernels.best(), Budget.unlimited()))
            .<Supplier<Found>>map(
                search ->
                    () -> Objects.requireNonNull(search.best(symbols, 0, text.length, null, null)))
            .toList();
    double[] nanos =
        Timing.ofEach(
            searches.stream()
                .<Runnable>map(search -> () -> Objects.requireNonNull(search.get()))
                .toList());
    Algorithm picked = Objects.requireNonNull(searches.get(1).get().plan()).algorithm();
    table.row(
        name,
        nanos[0] / 1e6,
        nanos[1] / 1e6,
        picked.name().toLowerCase(Locale.ROOT),
        nanos[0] / nanos[1]);
  }

  private static Map<String, List<Grid>> points(Path data) throws IOException {
    Synthetic synthetic = new Synthetic();
    Map<String, List<Grid>> points = new LinkedHashMap<>();
    for (int letters : new int[] {4, 100, 300, 1000, 10_000, 100_000}) {
      points.put(
          "300 × 3,000, alphabet " + Table.format(letters),
          grids(
              3000,
              k -> Grid.of(synthetic.uniform(300, letters), synthetic.uniform(3000, letters))));
    }
    for (int run : new int[] {30, 100, 300, 1000}) {
      points.put(
          "states, 10,000 × 20,000, runs of " + Table.format(run),
          grids(
              20_000,
              k -> Grid.of(synthetic.states(10_000, 5, run), synthetic.states(20_000, 5, run))));
    }
    points.put(
        "event log, 200 × 20,000, 5,000 kinds",
        grids(20_000, k -> Grid.of(synthetic.uniform(200, 5000), synthetic.uniform(20_000, 5000))));

    String english =
        String.join(" ", Dataset.read(data.resolve("bible-kjv-asv")).documents())
            .toLowerCase(Locale.ROOT);
    Map<String, Integer> numbers = new HashMap<>();
    int[] words =
        Pattern.compile("\\p{L}+")
            .matcher(english)
            .results()
            .mapToInt(word -> numbers.computeIfAbsent(word.group(), unused -> numbers.size()))
            .toArray();
    slices(points, "English letters", english.chars().toArray(), new int[][] {{50, 100}});
    int[][] sizes = {{12, 25}, {12, 400}, {300, 3000}};
    slices(points, "Bible words", words, sizes);
    slices(
        points,
        "Japanese",
        text(data, "bible-ja"),
        new int[][] {{50, 100}, {50, 700}, {300, 3000}});
    slices(
        points,
        "protein structure",
        text(data, "runs-dssp"),
        new int[][] {{200, 400}, {2000, 4000}});
    return points;
  }

  private static int[] text(Path data, String set) throws IOException {
    return String.join("", Dataset.read(data.resolve(set)).documents()).codePoints().toArray();
  }

  /** Queries from one half of a text, against regions from the other. */
  private static void slices(
      Map<String, List<Grid>> points, String name, int[] text, int[][] sizes) {
    Random random = new Random(2);
    for (int[] size : sizes) {
      points.put(
          name + ", " + Table.format(size[0]) + " × " + Table.format(size[1]),
          grids(
              size[1],
              k -> {
                int query = random.nextInt(text.length / 2 - size[0]);
                int region = text.length / 2 + random.nextInt(text.length / 2 - size[1]);
                return Grid.of(
                    Arrays.copyOfRange(text, query, query + size[0]),
                    Arrays.copyOfRange(text, region, region + size[1]));
              }));
    }
  }

  private static List<Grid> grids(int columns, IntFunction<Grid> grid) {
    return IntStream.range(0, SYMBOLS_PER_POINT / columns).mapToObj(grid).toList();
  }
}
