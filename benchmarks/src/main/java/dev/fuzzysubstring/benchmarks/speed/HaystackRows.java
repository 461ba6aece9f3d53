package dev.fuzzysubstring.benchmarks.speed;

import static dev.fuzzysubstring.tools.node.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Requests;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.benchmarks.archive.Archive;
import dev.fuzzysubstring.benchmarks.archive.ArchiveBenchmark;
import dev.fuzzysubstring.benchmarks.archive.Document;
import dev.fuzzysubstring.benchmarks.archive.Haystack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The complete query on one core of a real node, on the newspaper haystack. */
final class HaystackRows implements AutoCloseable {
  private static final int QUERIES = 20;

  /** Edlib holds one document in so many. Its time is linear, and it reads from memory. */
  private static final int SAMPLE = 10;

  private static final String DEFAULT_TYPE = "pieces-default";
  private static final JsonNode DEFAULT_MAPPING = Archive.mapping(false, 3, "freqs");

  private final Haystack haystack;
  private final Path indices;
  private final List<String> queries;
  private final List<String> sample = new ArrayList<>();
  private final double scale;
  private final Edlib edlib;

  HaystackRows(Path data, Path indices) throws IOException {
    this.indices = indices;
    haystack = new Haystack(data);
    queries =
        Dataset.sample(
            haystack.queryTexts().stream()
                .filter(query -> query.length() >= 32 && query.length() <= 128)
                .toList(),
            QUERIES);
    long[] counts = new long[2];
    try (Stream<String> pieces = haystack.pieces().map(Document::text)) {
      pieces.forEachOrdered(
          piece -> {
            counts[1] += piece.length();
            if (counts[0]++ % SAMPLE == 0) {
              sample.add(piece);
            }
          });
    }
    scale = (double) counts[1] / sample.stream().mapToLong(String::length).sum();
    edlib = new Edlib(FoldedSet.of(new Dataset(sample, List.of())));
  }

  /** On both kinds of index, and in other letters too if the node runs as it would by itself. */
  void run(Consumer<Ratio> rows, String... jvmOptions) throws IOException {
    try (Archive archive = new Archive(indices, jvmOptions)) {
      ArchiveBenchmark.loadPieces(archive, haystack);
      JsonNode facts = archive.load(DEFAULT_TYPE, 1, DEFAULT_MAPPING, haystack::pieces);
      archive
          .http()
          .call(
              "PUT /_cluster/settings",
              json("{transient: {'search.query_phase_parallel_collection_enabled': false}}"));
      queries.forEach(query -> millis(archive, ArchiveBenchmark.PIECES, query));
      double[] sums = new double[3];
      for (String query : queries) {
        int[] symbols = FoldedSet.FOLDING.readQuery(query);
        sums[0] += (double) edlib.search(symbols, symbols.length * 3 / 10).nanos() / 1e6 * scale;
        sums[1] += millis(archive, ArchiveBenchmark.PIECES, query);
        sums[2] += millis(archive, DEFAULT_TYPE, query);
      }
      rows.accept(
          new Ratio(
              "Node: the complete query, `passages`", sums[1] / QUERIES, sums[0] / QUERIES, "ms"));
      rows.accept(
          new Ratio(
              "Node: the complete query, default field type",
              sums[2] / QUERIES,
              sums[0] / QUERIES,
              "ms"));
      if (jvmOptions.length == 0) {
        inOtherLetters(archive, rows);
        double bytes = facts.path("text_bytes").asDouble();
        System.err.println(
            "The default field type took "
                + Table.format(bytes / 1e6 / facts.path("seconds").asDouble())
                + " MB/s to index, and takes "
                + Table.format(archive.fieldBytes(DEFAULT_TYPE) / bytes)
                + " times its text on disk.");
      }
    }
  }

  private void inOtherLetters(Archive archive, Consumer<Ratio> rows) {
    List<NodeRows.Batch> batches = new ArrayList<>();
    for (Alphabets letters : Alphabets.values()) {
      String index = letters.name().toLowerCase(Locale.ROOT);
      archive.load(
          index, 1, DEFAULT_MAPPING, () -> Document.numbered(sample.stream().map(letters::write)));
      batches.add(
          new NodeRows.Batch(
              index, queries.stream().map(query -> request(letters.write(query))).toList()));
    }
    double[] millis = NodeRows.meanMillis(archive.http(), batches);
    rows.accept(
        new Ratio("Node: a tenth in Cyrillic letters, against Latin", millis[1], millis[0], "ms"));
    rows.accept(
        new Ratio("Node: a tenth in Greek letters, against Latin", millis[2], millis[0], "ms"));
  }

  private static double millis(Archive archive, String index, String query) {
    return Timing.once(() -> NodeRows.send(archive.http(), index, request(query))) / 1e6;
  }

  private static ObjectNode request(String query) {
    return Requests.query(Archive.FIELD, query, json("{}"));
  }

  @Override
  public void close() {
    edlib.close();
  }
}
