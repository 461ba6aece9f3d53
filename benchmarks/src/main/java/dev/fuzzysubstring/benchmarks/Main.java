package dev.fuzzysubstring.benchmarks;

import dev.fuzzysubstring.benchmarks.algorithms.CostFit;
import dev.fuzzysubstring.benchmarks.algorithms.Growth;
import dev.fuzzysubstring.benchmarks.algorithms.PlannerSweep;
import dev.fuzzysubstring.benchmarks.algorithms.SeaweedPicture;
import dev.fuzzysubstring.benchmarks.archive.ArchiveBenchmark;
import dev.fuzzysubstring.benchmarks.archive.Quotations;
import dev.fuzzysubstring.benchmarks.relevance.RelevanceBenchmark;
import dev.fuzzysubstring.benchmarks.speed.Cliffs;
import dev.fuzzysubstring.benchmarks.speed.FoldingRows;
import dev.fuzzysubstring.benchmarks.speed.LocalAlignment;
import dev.fuzzysubstring.benchmarks.speed.SpeedTable;
import dev.fuzzysubstring.benchmarks.speed.WatchLists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Dispatches the commands that {@code benchmarks/run} lists. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws Exception {
    List<String> rest = List.of(arguments).subList(1, arguments.length);
    try {
      switch (arguments[0]) {
        case "relevance" -> RelevanceBenchmark.run(rest);
        case "speed", "engine", "node", SpeedTable.ONE_ROW -> SpeedTable.run(arguments[0], rest);
        case "archive" -> ArchiveBenchmark.run(rest);
        case "lists" -> WatchLists.run(Path.of(rest.get(0)), Path.of(rest.get(1)));
        case "alignment" -> LocalAlignment.run(Path.of(rest.get(0)));
        case "quotations" -> Quotations.run(Path.of(rest.get(0)));
        case "folding" -> FoldingRows.run(Path.of(rest.get(0)));
        case "cliffs" -> Cliffs.run(Path.of(rest.get(0)));
        case "planner" -> PlannerSweep.run(Path.of(rest.get(0)));
        case "growth" -> Growth.run();
        case "costs" -> CostFit.run();
        case "seaweeds" -> System.out.print(SeaweedPicture.svg("lantern", "a lan-trn oil"));
        case "jmh" -> org.openjdk.jmh.Main.main(rest.toArray(String[]::new));
        default -> throw new IOException("There is no benchmark " + arguments[0]);
      }
    } catch (IOException | UncheckedIOException | IllegalStateException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }
}
