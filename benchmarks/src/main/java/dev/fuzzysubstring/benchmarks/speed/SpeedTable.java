package dev.fuzzysubstring.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.benchmarks.Main;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.engine.kernel.Kernels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Prints the speed tables. */
public final class SpeedTable {
  /** The command that a subprocess gets, with the data's folder and the way to search. */
  public static final String ONE_ROW = "one-row";

  static final String OCR = "ocr-en-icdar2017";
  static final String BIBLE = "bible-kjv-asv";

  /** How to hold a JVM on x86-64 to narrower vectors. */
  private static final Map<String, List<String>> WIDTHS =
      new TreeMap<>(
              Map.of(
                  "AVX2",
                  List.of("-XX:UseAVX=2"),
                  "128 bits",
                  List.of("-XX:UseAVX=2", "-XX:MaxVectorSize=16")))
          .descendingMap();

  private SpeedTable() {}

  public static void run(String command, List<String> arguments) throws IOException {
    Path data = Path.of(arguments.get(0));
    if (command.equals(ONE_ROW)) {
      System.out.println(
          EngineRows.english(data, EngineRows.Way.valueOf(arguments.get(1))).toLine());
      return;
    }
    System.out.println(
        "JDK " + Runtime.version() + "; " + Kernels.best().name() + " kernel: " + Kernels.reason());

    Table table = new Table("Measure", "Ours", "Peer", "Unit", "Speed-up");
    Consumer<Ratio> rows =
        row -> table.row(row.measure(), row.ours(), row.theirs(), row.unit(), row.speedUp());
    Map<String, List<String>> widths =
        System.getProperty("os.arch").equals("amd64") ? WIDTHS : Map.of();
    if (!command.equals("engine")) {
      try (HaystackRows haystack = new HaystackRows(data, Path.of(arguments.get(1)))) {
        haystack.run(rows);
        for (Map.Entry<String, List<String>> width : widths.entrySet()) {
          haystack.run(
              row -> rows.accept(row.on(width.getKey())), width.getValue().toArray(String[]::new));
        }
      }
      NodeRows.run(data, rows);
    }
    if (!command.equals("node")) {
      engine(data, widths, rows);
    }
  }

  private static void engine(Path data, Map<String, List<String>> widths, Consumer<Ratio> rows)
      throws IOException {
    EngineRows.all(data, rows);
    for (Map.Entry<String, List<String>> width : widths.entrySet()) {
      List<String> options = new ArrayList<>(width.getValue());
      options.add("--add-modules=jdk.incubator.vector");
      rows.accept(
          inAnotherJvm(System.getProperty("java.home"), options, data, EngineRows.Way.SIEVE)
              .on(width.getKey()));
      rows.accept(
          inAnotherJvm(System.getProperty("java.home"), options, data, EngineRows.Way.NO_SIEVE)
              .on(width.getKey() + ", no sieve"));
    }
    String jdk17 = System.getenv().getOrDefault("JDK17", "");
    if (jdk17.isEmpty()) {
      System.err.println("No JDK 17 was found, so its row is left out.");
    } else {
      rows.accept(
          inAnotherJvm(jdk17, List.of(), data, EngineRows.Way.ENGINE_ALONE)
              .on("no vectors, JDK 17"));
    }
    FoldingRows.run(data);
    System.out.println(
        "\nBytes allocated per pruned document, one at a time: "
            + Table.format(EngineRows.allocation(data)));
  }

  private static Ratio inAnotherJvm(
      String home, List<String> options, Path data, EngineRows.Way way) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                home + "/bin/java",
                "-Dcheckout=" + System.getProperty("checkout"),
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(options);
    command.addAll(List.of(Main.class.getName(), ONE_ROW, data.toString(), way.name()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String line = process.inputReader(UTF_8).readLine();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("The run on " + home + " with " + options + " failed");
    }
    return Ratio.parse(line);
  }
}
