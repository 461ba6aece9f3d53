package dev.fuzzysubstring.benchmarks.speed;

import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.Ignore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What other scripts and options cost beside plain English, with folding, on text as it was
 * written.
 */
final class FoldingRows {
  private static final int QUERIES = 12;

  private final List<String> queries;
  private final Map<String, Runnable> searches = new LinkedHashMap<>();

  private FoldingRows(List<String> queries) {
    this.queries = queries;
  }

  static void run(Path data) throws IOException {
    Dataset set = Dataset.read(data.resolve(SpeedTable.BIBLE));
    FoldingRows rows =
        new FoldingRows(
            Dataset.sample(
                set.queries().stream()
                    .map(Dataset.Query::text)
                    .filter(query -> query.length() >= 32 && query.length() <= 128)
                    .toList(),
                QUERIES));
    Scan english = Scan.of(set.documents());
    rows.add("Plain English", english, FuzzyPattern::of);
    for (Alphabets letters : List.of(Alphabets.CYRILLIC, Alphabets.GREEK)) {
      rows.add(
          "In " + (letters == Alphabets.GREEK ? "Greek" : "Cyrillic") + " letters",
          Scan.of(set.documents().stream().map(letters::write).toList()),
          query -> FuzzyPattern.of(letters.write(query)));
    }
    rows.add(
        "With combining accents, as French in NFD",
        Scan.of(set.documents().stream().map(text -> text.replace("ea", "e\u0301a")).toList()),
        FuzzyPattern::of);
    UnaryOperator<String> devanagari =
        text ->
            FoldedSet.asText(
                text.toLowerCase(Locale.ROOT)
                    .chars()
                    .map(
                        c ->
                            "aeiou".indexOf(c) >= 0
                                ? 0x093E + "aeiou".indexOf(c)
                                : c >= 'a' && c <= 'z' ? 0x0915 + c - 'a' : c)
                    .toArray());
    rows.add(
        "In Devanagari, with vowels as marks",
        Scan.of(set.documents().stream().map(devanagari).toList()),
        query -> FuzzyPattern.of(devanagari.apply(query)));
    rows.add(
        "Ignoring punctuation and spaces too",
        english,
        query -> withIgnore(query, Ignore.PUNCTUATION, Ignore.SPACES));
    rows.add("Ignoring hyphens too", english, query -> withIgnore(query, Ignore.HYPHENS));
    rows.add("Ignoring markup too", english, query -> withIgnore(query, Ignore.MARKUP));
    rows.add("`whole_words`", english, query -> FuzzyPattern.of(query).withWholeWords());
    rows.add(
        "Levenshtein",
        english,
        query -> FuzzyPattern.ofChars(query, Ignore.defaults(), Criteria.levenshtein()));
    rows.add(
        "Levenshtein, `whole_words`",
        english,
        query ->
            FuzzyPattern.ofChars(query, Ignore.defaults(), Criteria.levenshtein())
                .withWholeWords());
    rows.add("One word", english, query -> FuzzyPattern.of(longestWord(query)));
    rows.add(
        "One word, `whole_words`",
        english,
        query -> FuzzyPattern.of(longestWord(query)).withWholeWords());

    double[] nanos = Timing.ofEach(List.copyOf(rows.searches.values()));
    double characters = (double) QUERIES * set.documents().stream().mapToLong(String::length).sum();
    Table table = new Table("Folding and searching", "ns per character", "Over plain English");
    int row = 0;
    for (String name : rows.searches.keySet()) {
      table.row(name, nanos[row] / characters, nanos[row++] / nanos[0]);
    }
  }

  private void add(String name, Scan documents, Function<String, FuzzyPattern> pattern) {
    searches.put(name, () -> queries.forEach(query -> documents.search(pattern.apply(query))));
  }

  private static FuzzyPattern withIgnore(String query, Ignore... more) {
    Set<Ignore> ignore = Ignore.defaults();
    ignore.addAll(List.of(more));
    return FuzzyPattern.ofChars(query, ignore, Criteria.lcs());
  }

  private static String longestWord(String query) {
    return Stream.of(query.split("\\W+", -1))
        .max(Comparator.comparingInt(String::length))
        .orElseThrow();
  }
}
