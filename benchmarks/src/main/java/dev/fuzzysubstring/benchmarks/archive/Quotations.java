package dev.fuzzysubstring.benchmarks.archive;

import dev.fuzzysubstring.benchmarks.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The manual's check of a quotation, on synthetic quotations from the books. */
public final class Quotations {
  private static final int SOURCES = 500;

  /** A source is so many pieces of a book, and as many that follow supply what it does not hold. */
  private static final int PIECES = 5;

  private record Case(String quotation, String source) {}

  private final Random random = new Random(28);

  private Quotations() {}

  public static void run(Path data) throws IOException {
    List<List<String>> books = new ArrayList<>();
    try (Stream<Document> pieces = new Haystack(data).piecesOfBooks()) {
      pieces
          .filter(piece -> piece.id() % 1000 < 2 * PIECES)
          .limit(2L * PIECES * SOURCES)
          .forEachOrdered(
              piece -> {
                if (piece.id() % 1000 == 0) {
                  books.add(new ArrayList<>());
                }
                books.get(books.size() - 1).addAll(List.of(piece.text().strip().split("\\s+", -1)));
              });
    }
    Quotations maker = new Quotations();
    Map<String, Function<List<String>, Case>> kinds = new LinkedHashMap<>();
    kinds.put("Exact", words -> maker.withEllipses(words, 0));
    kinds.put("One ellipsis", words -> maker.withEllipses(words, 1));
    kinds.put("Two ellipses", words -> maker.withEllipses(words, 2));
    kinds.put("Across Markdown links", maker::acrossLinks);
    kinds.put("Across a page header", maker::acrossHeader);
    kinds.put("Invented: from later in the book", words -> maker.invented(words, 0));
    kinds.put("Invented: its second half is", words -> maker.invented(words, 10));
    kinds.put("With a \"not\" put in", maker::negated);
    Table table = new Table("Quotation", "Nine tenths of its words found, %", "All of them, %");
    kinds.forEach(
        (name, kind) -> {
          double[] shares = books.stream().map(kind).mapToDouble(Quotations::shareFound).toArray();
          table.row(
              name,
              100.0 * DoubleStream.of(shares).filter(share -> share >= 0.9).count() / shares.length,
              100.0 * DoubleStream.of(shares).filter(share -> share == 1).count() / shares.length);
        });
  }

  private static double shareFound(Case next) {
    double words = QuotationCheck.WORD.matcher(next.quotation).results().count();
    return words == 0 ? 0 : 1 - QuotationCheck.missing(next.quotation, next.source).size() / words;
  }

  /** Runs of 5 to 15 words, with 2 to 60 left out between them. */
  private Case withEllipses(List<String> words, int ellipses) {
    List<String> runs = new ArrayList<>();
    for (int at = start(words); runs.size() <= ellipses; ) {
      int end = at + random.nextInt(5, 16);
      runs.add(text(words, at, end));
      at = end + random.nextInt(2, 61);
    }
    return new Case(String.join(random.nextBoolean() ? " … " : " [...] ", runs), source(words));
  }

  /** One or two links, of one to three words each. */
  private Case acrossLinks(List<String> words) {
    int from = start(words);
    int length = random.nextInt(15, 41);
    List<String> linked = new ArrayList<>(words);
    int links = random.nextInt(1, 3);
    for (int link = 0; link < links; link++) {
      int first = from + link * length / links + random.nextInt(length / links - 3);
      int last = first + random.nextInt(3);
      linked.set(first, "[" + linked.get(first));
      linked.set(
          last,
          linked.get(last)
              + "](https://example.org/wiki/"
              + words.get(first)
              + "_"
              + random.nextInt()
              + ")");
    }
    return new Case(text(words, from, from + length), source(linked));
  }

  private Case acrossHeader(List<String> words) {
    int from = start(words);
    int length = random.nextInt(15, 41);
    List<String> paged = new ArrayList<>(words);
    paged.add(
        from + random.nextInt(1, length),
        "\n\n" + random.nextInt(900) + "   A HISTORY OF THE COAST   Chapter IV\n\n");
    return new Case(text(words, from, from + length), source(paged));
  }

  /** Twenty words, of which so many are real. */
  private Case invented(List<String> words, int real) {
    int from = start(words);
    int later = from + words.size() / 2 + 50;
    return new Case(
        text(words, from, from + real) + " " + text(words, later, later + 20 - real),
        source(words));
  }

  private Case negated(List<String> words) {
    int from = start(words);
    int at = from + random.nextInt(1, 20);
    return new Case(text(words, from, at) + " not " + text(words, at, from + 20), source(words));
  }

  private int start(List<String> words) {
    return random.nextInt(words.size() / 2 - 200);
  }

  private static String source(List<String> words) {
    return text(words, 0, words.size() / 2);
  }

  private static String text(List<String> words, int from, int to) {
    return String.join(" ", words.subList(from, to));
  }
}
