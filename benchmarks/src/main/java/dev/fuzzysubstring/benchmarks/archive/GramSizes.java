package dev.fuzzysubstring.benchmarks.archive;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Which {@code gram_size} suits DNA and Japanese. Their sets are small, so few candidates are
 * drawn.
 */
final class GramSizes {
  private static final int QUERIES = 200;
  private static final int SYNTHETIC_PIECES = 10_000;

  private GramSizes() {}

  static void run(Archive archive, Path data) throws IOException {
    Table table =
        new Table(
            "Text",
            "`gram_size`",
            "Best found at 10, %",
            "At 100",
            "Median ms at 100",
            "Field on disk, times the text");
    Dataset dna = Dataset.read(data.resolve("dna-ecoli-pacbio"));
    compare(
        archive,
        table,
        "dna",
        dna,
        () -> Stream.concat(dna.documents().stream(), randomBases()),
        0.8,
        List.of(7, 9, 11, 13));
    Dataset japanese = Dataset.read(data.resolve("bible-ja"));
    compare(
        archive,
        table,
        "japanese",
        japanese,
        japanese.documents()::stream,
        0.5,
        List.of(1, 2, 3, 4));
  }

  private static void compare(
      Archive archive,
      Table table,
      String name,
      Dataset set,
      Supplier<Stream<String>> texts,
      double minSimilarity,
      List<Integer> sizes) {
    List<String> queries =
        Dataset.sample(set.queries(), QUERIES).stream().map(Dataset.Query::text).toList();
    Answers complete = null;
    for (int size : sizes) {
      String index = name + "-" + size;
      JsonNode facts =
          archive.load(
              index,
              1,
              Archive.mapping(false, size, "passages"),
              () -> Document.numbered(texts.get()));
      Function<String, Answers> answers =
          more ->
              Answers.of(
                  archive.http(),
                  index,
                  queries,
                  ArchiveBenchmark.ours("{min_similarity: " + minSimilarity + more + "}"));
      complete = complete == null ? answers.apply("") : complete;
      Answers few = answers.apply(", num_candidates: 10");
      Answers many = answers.apply(", num_candidates: 100");
      table.row(
          name,
          size,
          few.bestFound(complete),
          many.bestFound(complete),
          many.medianMillis(),
          archive.fieldBytes(index) / facts.path("text_bytes").asDouble());
    }
  }

  private static Stream<String> randomBases() {
    Random random = new Random(2);
    return Stream.generate(
            () -> new String(random.ints(2000, 0, 4).map("ACGT"::charAt).toArray(), 0, 2000))
        .limit(SYNTHETIC_PIECES);
  }
}
