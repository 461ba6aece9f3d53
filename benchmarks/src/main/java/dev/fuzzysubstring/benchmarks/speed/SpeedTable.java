package dev.fuzzysubstring.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.benchmarks.Main;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.engine.internal.kernel.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Prints the speed table, and draws it. */
public final class SpeedTable {
  /** The command that the JDK 17 subprocess gets. */
  public static final String SCALAR_ROW = "scalar-row";

  static final String OCR = "ocr-en-icdar2017";
  static final String BIBLE = "bible-kjv-asv";

  private SpeedTable() {}

  public static void run(String command, Path data) throws IOException {
    if (command.equals(SCALAR_ROW)) {
      System.out.println(EngineRows.scalar(data).toLine());
      return;
    }
    System.out.println(
        "JDK " + Runtime.version() + "; " + Kernels.best().name() + " kernel: " + Kernels.reason());
    List<Ratio> ratios = new ArrayList<>();
    Table table = new Table("Measure", "Ours", "Peer", "Unit", "Speed-up", "Target", "");
    Consumer<Ratio> rows =
        row -> {
          ratios.add(row);
          table.row(
              row.measure(),
              row.ours(),
              row.theirs(),
              row.unit(),
              row.speedUp(),
              row.target(),
              row.isMissed() ? "missed" : "");
        };
    if (!command.equals("node")) {
      EngineRows.vector(data, rows);
      scalarOnJdk17(data).ifPresent(rows);
      double bytes = EngineRows.allocation(data);
      table.row(
          "Allocation per pruned document", bytes, "", "bytes", "", 0, bytes > 0 ? "missed" : "");
    }
    if (!command.equals("engine")) {
      NodeRows.run(data, rows);
    }
    Path plot = Path.of(System.getProperty("checkout"), "benchmarks/target/speed.svg");
    Files.writeString(plot, SpeedPlot.svg(ratios));
    System.err.println("The plot is in " + plot);
  }

  private static Optional<Ratio> scalarOnJdk17(Path data) throws IOException {
    String home = System.getenv().getOrDefault("JDK17", "");
    if (home.isEmpty()) {
      System.err.println("No JDK 17 was found, so its row is left out.");
      return Optional.empty();
    }
    Process process =
        new ProcessBuilder(
                home + "/bin/java",
                "-Dcheckout=" + System.getProperty("checkout"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                SCALAR_ROW,
                data.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String line = process.inputReader(UTF_8).readLine();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("The run on JDK 17 failed");
    }
    return Optional.of(Ratio.parse(line));
  }
}
