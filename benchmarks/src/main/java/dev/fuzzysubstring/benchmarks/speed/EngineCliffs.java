package dev.fuzzysubstring.benchmarks.speed;

import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.metrics.WarmUp;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.pattern.Spec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The engine, folding included, on ten times the sizes and on text that prunes badly. */
final class EngineCliffs {
  private final Table table =
      new Table("Text", "Query length", "`min_similarity`", "ns per character");

  private EngineCliffs() {}

  static void run(Path data) throws IOException {
    Dataset bible = Dataset.read(data.resolve(SpeedTable.BIBLE));
    String english = String.join(" ", bible.documents());
    Dataset japanese = Dataset.read(data.resolve("bible-ja"));
    String quotes =
        bible.queries().stream().map(Dataset.Query::text).collect(Collectors.joining(" "));
    WarmUp.run(Kernels.best(), () -> false);
    EngineCliffs cliffs = new EngineCliffs();
    for (int length : new int[] {2_000, 20_000, 200_000}) {
      cliffs.measure(
          "English, in pieces of " + Table.format(length),
          pieces(english, length),
          quotes.substring(0, 100),
          0.7);
    }
    for (int length : new int[] {1_000, 10_000}) {
      cliffs.measure(
          "English, in pieces of 200,000",
          pieces(english, 200_000),
          quotes.substring(0, length),
          0.7);
    }
    cliffs.measure(
        "English, in pieces of 200,000", pieces(english, 200_000), quotes.substring(0, 100), 0);
    cliffs.measure("Japanese", japanese.documents(), japanese.queries().get(0).text(), 0.7);

    String phrase = quotes.substring(0, 100);
    cliffs.measure(
        "Near copies of the query, end to end",
        pieces(phrase.replace('e', 'c').repeat(20_000), 2_000),
        phrase,
        0.7);
    cliffs.measure(
        "One letter", pieces("e".repeat(2_000_000), 200_000), quotes.substring(0, 10_000), 0);
  }

  private void measure(String name, List<String> documents, String query, double minSimilarity) {
    Scan scan = Scan.of(documents);
    Spec pattern =
        Scan.spec(query, Ignore.defaults(), Criteria.lcs().withMinSimilarity(minSimilarity));
    double nanos = Timing.of(() -> scan.search(pattern));
    table.row(
        name,
        query.length(),
        minSimilarity,
        nanos / documents.stream().mapToLong(String::length).sum());
  }

  private static List<String> pieces(String text, int length) {
    return IntStream.range(0, 2_000_000 / length)
        .mapToObj(k -> text.substring(k * length, (k + 1) * length))
        .toList();
  }
}
