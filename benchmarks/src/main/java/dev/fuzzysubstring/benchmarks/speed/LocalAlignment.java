package dev.fuzzysubstring.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.shared.BestPair;
import dev.fuzzysubstring.engine.internal.shared.Points;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.metrics.WarmUp;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * The exact stage of {@code min_shared}, without its filter, beside parasail. Both find the best
 * score and its end.
 */
public final class LocalAlignment {
  private static final int TEXTS = 100;

  private LocalAlignment() {}

  public static void run(Path data) throws IOException {
    // The peer's alphabet is small, so both get all other characters as one.
    List<String> documents =
        Dataset.read(data.resolve(SpeedTable.OCR)).documents().stream()
            .map(text -> text.toLowerCase(Locale.ROOT).replaceAll("[^a-z ]", "_"))
            .toList();
    List<String> texts = Dataset.sample(documents, TEXTS);
    Path peer = NativePeer.compile("parasail");
    WarmUp.run(Kernels.best(), () -> false);
    Table table =
        new Table(
            "Query length", "Ours, cells per ns", "parasail's fastest", "Which", "Times as fast");
    for (int length : List.of(100, 300, 1000, 3000, 10_000)) {
      compare(table, peer, String.join("", documents.subList(1, 12)).substring(0, length), texts);
    }
  }

  private static void compare(Table table, Path peer, String query, List<String> texts)
      throws IOException {
    Points points = Points.of(Criteria.lcs(), query.length());
    BestPair pairs =
        new BestPair(
            new Alphabet(query.chars().toArray()), points, Kernels.best(), Budget.unlimited());
    List<Symbols> symbols = new ArrayList<>();
    for (String text : texts) {
      symbols.add(new Symbols(Budget.unlimited()));
      symbols.get(symbols.size() - 1).set(text.chars().toArray());
    }
    LongSupplier ours =
        () ->
            symbols.stream()
                .mapToLong(
                    text ->
                        Objects.requireNonNull(
                                pairs.end(
                                    0, query.length(), text, 0, text.length(), 1, Long.MAX_VALUE))
                            .points())
                .sum();
    AtomicLong total = new AtomicLong();
    double nanos = Timing.of(() -> total.set(ours.getAsLong()));

    Process process =
        new ProcessBuilder(peer.toString(), "" + points.common(), "" + points.inSpan())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (Writer input = process.outputWriter(UTF_8)) {
      input.write(query + "\n" + String.join("\n", texts) + "\n");
    }
    String sum = total.toString();
    List<String[]> variants =
        process.inputReader(UTF_8).lines().map(line -> line.split(" ", -1)).toList();
    if (variants.stream().noneMatch(variant -> variant[2].equals(sum))) {
      throw new IOException("No variant of parasail has our sum of scores, " + sum);
    }
    String[] fastest =
        variants.stream()
            .min(Comparator.comparingLong(variant -> Long.parseLong(variant[1])))
            .orElseThrow();
    double cells = (double) query.length() * texts.stream().mapToLong(String::length).sum();
    double theirs = Double.parseDouble(fastest[1]);
    table.row(
        query.length(),
        cells / nanos,
        cells / theirs,
        fastest[0] + (fastest[2].equals(sum) ? "" : ", with other scores"),
        theirs / nanos);
  }
}
