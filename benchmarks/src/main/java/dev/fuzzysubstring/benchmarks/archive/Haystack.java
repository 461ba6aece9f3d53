package dev.fuzzysubstring.benchmarks.archive;

import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The labelled English sets, and the large collections that go behind them. */
public final class Haystack {
  private static final int QUERIES_PER_SET = 100;
  private static final int PIECES_PER_PAGE = 12;
  private static final int PIECES_PER_BOOK = 175;

  private final Path data;
  private final List<String> labelled = new ArrayList<>();
  private final List<Dataset.Query> queries = new ArrayList<>();

  private final List<Dataset.Query> allQueries = new ArrayList<>();

  public Haystack(Path data) throws IOException {
    this.data = data;
    for (String name : List.of("ocr-en-icdar2017", "bible-kjv-asv")) {
      Dataset set = Dataset.read(data.resolve(name));
      List<Dataset.Query> own =
          set.queries().stream()
              .map(
                  query ->
                      new Dataset.Query(
                          query.text(),
                          labelled.size() + query.document(),
                          query.start(),
                          query.end()))
              .toList();
      allQueries.addAll(own);
      queries.addAll(Dataset.sample(own, QUERIES_PER_SET));
      labelled.addAll(set.documents());
    }
  }

  /** Their documents are numbered as in the indices of pieces. */
  public List<Dataset.Query> queries() {
    return queries;
  }

  /** Those and all others of the two sets. */
  List<Dataset.Query> allQueries() {
    return allQueries;
  }

  /** Names that OCR has damaged, in documents of the first set. */
  List<Dataset.Query> names() throws IOException {
    return Dataset.read(data.resolve("ocr-en-icdar2017"), "names.jsonl").queries();
  }

  public List<String> queryTexts() {
    return queries.stream().map(Dataset.Query::text).toList();
  }

  /**
   * A word of seven letters or more from each query, with a synthetic edit at its middle letter.
   */
  List<String> misspeltWords() {
    Random random = new Random(1);
    List<String> words = new ArrayList<>();
    for (String query : queryTexts()) {
      Matcher word = Pattern.compile("[A-Za-z]{7,}").matcher(query);
      if (word.find()) {
        StringBuilder letters = new StringBuilder(word.group().toLowerCase(Locale.ROOT));
        int middle = letters.length() / 2;
        String other =
            Character.toString('a' + (letters.charAt(middle) - 'a' + 1 + random.nextInt(25)) % 26);
        int edit = random.nextInt(3);
        words.add(
            letters
                .replace(middle, edit == 0 ? middle : middle + 1, edit == 1 ? "" : other)
                .toString());
      }
    }
    return words;
  }

  /** The labelled documents among the newspapers in pieces of 2 KB. */
  public Stream<Document> pieces() {
    return scatter(labelled, "newspapers/docs.jsonl", Integer.MAX_VALUE);
  }

  /** The labelled documents, and as many pieces as make a tenth of {@link #pieces}. */
  Stream<Document> tenthOf(int pieces) {
    return scatter(labelled, "newspapers/docs.jsonl", pieces / 10 - labelled.size());
  }

  Stream<Document> piecesOfBooks() {
    return scatter(List.of(), "books/docs.jsonl", Integer.MAX_VALUE);
  }

  /**
   * The labelled documents are joined to the same length, so that their text is no easier to find.
   */
  Stream<Document> pages() {
    return scatter(joined(PIECES_PER_PAGE), "newspapers/whole.jsonl", Integer.MAX_VALUE);
  }

  Stream<Document> books() {
    return scatter(joined(PIECES_PER_BOOK), "books/whole.jsonl", Integer.MAX_VALUE);
  }

  private List<String> joined(int count) {
    return IntStream.iterate(0, from -> from < labelled.size(), from -> from + count)
        .mapToObj(
            from ->
                String.join("\n", labelled.subList(from, Math.min(labelled.size(), from + count))))
        .toList();
  }

  /**
   * Puts each needle at a random place among the first lines of a file. Ties go to the earlier
   * document, so needles that came first would win them all. They still get the first ids.
   */
  private Stream<Document> scatter(List<String> needles, String file, int limit) {
    int count;
    try (Stream<String> lines = lines(file)) {
      count = (int) lines.limit(limit).count();
    }
    Random random = new Random(3);
    Map<Integer, List<Document>> before = new HashMap<>();
    for (int id = 0; id < needles.size(); id++) {
      before
          .computeIfAbsent(random.nextInt(count), unused -> new ArrayList<>())
          .add(new Document(id, needles.get(id)));
    }
    AtomicInteger next = new AtomicInteger();
    return lines(file)
        .limit(count)
        .mapMulti(
            (line, documents) -> {
              int place = next.getAndIncrement();
              before.getOrDefault(place, List.of()).forEach(documents);
              documents.accept(
                  new Document(needles.size() + place, Json.parse(line).path("text").asText()));
            });
  }

  @SuppressWarnings("StreamResourceLeak") // The caller closes it.
  private Stream<String> lines(String file) {
    try {
      return Files.lines(data.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(
          data.resolve(file) + " cannot be read; see docs/benchmarks.md", e);
    }
  }
}
