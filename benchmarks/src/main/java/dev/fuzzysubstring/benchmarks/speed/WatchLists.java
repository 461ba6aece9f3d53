package dev.fuzzysubstring.benchmarks.speed;

import static dev.fuzzysubstring.tools.node.Json.json;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.NameLists;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.benchmarks.archive.Archive;
import dev.fuzzysubstring.benchmarks.archive.Document;
import dev.fuzzysubstring.benchmarks.archive.Haystack;
import dev.fuzzysubstring.engine.symbols.Symbols;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lists of names on one core of a real node, beside Hyperscan, edlib, and a clause for each name.
 */
public final class WatchLists {
  private static final String INDEX = "lists";

  /** One piece of the newspapers in so many. The slow ways get the first tenth of those. */
  private static final int SAMPLE = 60;

  private static final Pattern NAME =
      Pattern.compile("\\b(?:Mr|Mrs|Miss|Dr)\\.? ([A-Z][a-z]{2,} [A-Z][a-z]{2,})\\b");
  private static final int ROUNDS = 6;
  private static final String ONE_EDIT = "whole_words: true, max_edits: 1";
  private static final String BY_WORD = "metric: 'name', costs: 'ocr'";
  private static final String OCR = "whole_words: true, costs: 'ocr', min_similarity: 0.85";

  private final List<String> names;
  private final List<String> texts = new ArrayList<>();
  private final List<String> few;
  private final Archive archive;

  private WatchLists(Path data, Archive archive) throws IOException {
    this.archive = archive;
    Set<String> found = new TreeSet<>();
    AtomicInteger seen = new AtomicInteger();
    try (Stream<String> pieces = new Haystack(data).pieces().map(Document::text)) {
      pieces.forEachOrdered(
          piece -> {
            NAME.matcher(piece).results().forEach(name -> found.add(name.group(1)));
            if (seen.getAndIncrement() % SAMPLE == 0) {
              texts.add(piece);
            }
          });
    }
    names = new ArrayList<>(found);
    Collections.shuffle(names, new Random(1));
    few = texts.subList(0, texts.size() / 10);
    archive.load(INDEX, 1, Archive.advised(true), () -> Document.numbered(texts.stream()));
    archive.load(INDEX + "-few", 1, Archive.advised(true), () -> Document.numbered(few.stream()));
    archive.load(
        INDEX + "-one",
        1,
        Archive.advised(true),
        () ->
            Document.numbered(
                Stream.of(String.join("\n", texts.subList(0, 3)).substring(0, 4000))));
    archive
        .http()
        .call(
            "PUT /_cluster/settings",
            json("{transient: {'search.query_phase_parallel_collection_enabled': false}}"));
  }

  public static void run(Path data, Path indices) throws IOException {
    try (Archive archive = new Archive(indices)) {
      WatchLists lists = new WatchLists(data, archive);
      System.out.println(
          Table.format(length(lists.texts))
              + " characters, and "
              + Table.format(lists.names.size())
              + " names to draw from");
      lists.byWord(new NameLists(data).sanctions());
      lists.archive();
      lists.peers();
      lists.oneDocument();
      lists.memory();
    }
  }

  /**
   * A node remembers the words that a list has met, so its first pass over a text is the slowest.
   */
  private void byWord(List<String> sanctions) {
    Map<String, JsonNode> searches = new LinkedHashMap<>();
    searches.put("1,000 names", list(Archive.FIELD, BY_WORD, names.subList(0, 1000)));
    searches.put("10,000 names", list(Archive.FIELD, BY_WORD, names.subList(0, 10_000)));
    searches.put("The sanctions list", list(Archive.FIELD, BY_WORD, sanctions));
    searches.put("10,000 names as strings", list(Archive.FIELD, OCR, names.subList(0, 10_000)));
    // Other names get the code compiled, and a few documents then each list.
    bestNanos(3, INDEX, list(Archive.FIELD, BY_WORD, names.subList(10_000, 20_000)));
    Table table =
        new Table("`metric: name`, `costs: ocr`", "First pass, ns a character", "Best pass");
    searches.forEach(
        (name, query) -> {
          count(INDEX + "-one", query);
          double first = bestNanos(1, INDEX, query);
          table.row(name, first / length(texts), bestNanos(3, INDEX, query) / length(texts));
        });
  }

  private void archive() {
    Table table =
        new Table(
            "Search",
            "Field",
            "1,000 names, ns a character",
            "10,000 names",
            "A `bool` of the 1,000");
    for (String parameters : List.of(ONE_EDIT, OCR)) {
      for (String field : List.of(Archive.FIELD, "text")) {
        JsonNode bool =
            json(
                "{bool: {should: %s}}",
                names.subList(0, 1000).stream()
                    .map(
                        name ->
                            json(
                                "{fuzzy_substring: {field: %s, query: %s, " + parameters + "}}",
                                field,
                                name))
                    .toList());
        JsonNode list = list(field, parameters, names.subList(0, 1000));
        requireEqual(count(INDEX + "-few", bool), count(INDEX + "-few", list), "the bool");
        table.row(
            parameters,
            field,
            bestNanos(ROUNDS, INDEX, list) / length(texts),
            bestNanos(
                    parameters.equals(OCR) ? 1 : ROUNDS,
                    INDEX,
                    list(field, parameters, names.subList(0, 10_000)))
                / length(texts),
            bestNanos(1, INDEX + "-few", bool) / length(few));
      }
    }
  }

  /**
   * The peers know nothing of words, so what they find is compared with a search that does not
   * either.
   */
  private void peers() throws IOException {
    List<String> some = names.subList(0, 1000);
    FoldedSet set = FoldedSet.of(new Dataset(few, List.of()));
    long ours =
        archive
            .http()
            .search(
                INDEX + "-few",
                json(
                    "{size: 0, aggs: {a: {fuzzy_substring: {field: %s, queries: %s, max_edits: 1,"
                        + " by: 'query', size: 1000}}}}",
                    Archive.FIELD, some))
            .findValues("doc_count")
            .stream()
            .mapToLong(JsonNode::asLong)
            .sum();
    Table table =
        new Table(
            "1,000 names within one edit", "ns a character", "Pairs of a name and a document");
    try (Edlib edlib = new Edlib(set)) {
      long nanos = 0;
      long pairs = 0;
      for (String name : some) {
        Edlib.Result result = edlib.search(FoldedSet.FOLDING.readQuery(name), 1);
        nanos += result.nanos();
        pairs += result.matches();
      }
      table.row("edlib", nanos / (double) length(few), pairs);
      requireEqual(pairs, ours, "edlib");
    }
    Process hyperscan =
        new ProcessBuilder(NativePeer.compile("hs", "hyperscan").toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (Writer input = hyperscan.outputWriter(UTF_8)) {
      input.write(some.size() + "\n" + String.join("\n", some).toLowerCase(Locale.ROOT) + "\n");
      for (Symbols document : set.documents()) {
        // It compares bytes, and the names are ASCII.
        input.write(
            FoldedSet.asText(
                    IntStream.of(document.toArray(0, document.length()))
                        .map(symbol -> symbol > 0 && symbol < 0x80 ? symbol : '#')
                        .toArray())
                + "\n");
      }
    }
    String[] result = String.valueOf(hyperscan.inputReader(UTF_8).readLine()).split(" ", -1);
    table.row("Hyperscan", Double.parseDouble(result[0]) / length(few), Long.parseLong(result[1]));
    requireEqual(Long.parseLong(result[1]), ours, "Hyperscan");
  }

  private void oneDocument() {
    Table table = new Table("10,000 names against 4 KB", "A new list, median ms", "Sent again");
    for (String parameters : List.of(ONE_EDIT, OCR, BY_WORD)) {
      double[][] millis = new double[2][5];
      for (int round = 0; round < millis[0].length; round++) {
        JsonNode query =
            json(
                "{bool: {filter: {ids: {values: ['0']}}, must: %s}}",
                list(
                    Archive.FIELD,
                    parameters,
                    names.subList(10_000 * (round + 1), 10_000 * (round + 2))));
        for (double[] times : millis) {
          times[round] = bestNanos(1, INDEX + "-one", query) / 1e6;
        }
      }
      table.row(parameters, Timing.median(millis[0]), Timing.median(millis[1]));
    }
  }

  /** The least request breaker, in steps of 10 MB, under which the search runs. */
  private void memory() {
    // There are too few, so some names get the surname of the next.
    List<String> many =
        IntStream.range(0, 100_000)
            .mapToObj(
                k ->
                    names.get(k % names.size()).split(" ", -1)[0]
                        + " "
                        + names.get((k + k / names.size()) % names.size()).split(" ", -1)[1])
            .toList();
    Table table = new Table("100,000 names", "Charged, MB at most");
    for (String parameters : List.of(ONE_EDIT, OCR, BY_WORD)) {
      JsonNode query = list(Archive.FIELD, parameters, many);
      count(INDEX + "-one", query);
      int megabytes = 0;
      do {
        megabytes += 10;
        limitBreaker("'" + megabytes * 1_000_000L + "b'");
      } while (archive
              .http()
              .send(
                  "POST /" + INDEX + "-one/_search?request_cache=false",
                  json("{size: 0, query: %s}", query))
              .status()
          == 429);
      limitBreaker("null");
      table.row(parameters, megabytes);
    }
  }

  private void limitBreaker(String limit) {
    archive
        .http()
        .call(
            "PUT /_cluster/settings",
            json("{transient: {'indices.breaker.request.limit': " + limit + "}}"));
  }

  private double bestNanos(int rounds, String index, JsonNode query) {
    return IntStream.range(0, rounds)
        .mapToLong(round -> Timing.once(() -> count(index, query)))
        .min()
        .orElseThrow();
  }

  /** Also fetches ten hits with their spans. */
  private long count(String index, JsonNode query) {
    return archive
        .http()
        .search(index, json("{track_total_hits: true, query: %s}", query))
        .at("/hits/total/value")
        .asLong();
  }

  private static JsonNode list(String field, String parameters, List<String> entries) {
    return json("{fuzzy_substring: {field: %s, queries: %s, " + parameters + "}}", field, entries);
  }

  private static long length(List<String> documents) {
    return documents.stream().mapToLong(String::length).sum();
  }

  private static void requireEqual(long theirs, long ours, String peer) {
    if (theirs != ours) {
      throw new IllegalStateException("The list found " + ours + ", and " + peer + " " + theirs);
    }
  }
}
