package dev.fuzzysubstring.benchmarks.speed;

import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.pattern.CostRule;
import dev.fuzzysubstring.rescorer.pattern.Spec;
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
public final class FoldingRows {
  private static final int QUERIES = 12;

  private final List<String> queries;
  private final Map<String, Runnable> searches = new LinkedHashMap<>();

  private FoldingRows(List<String> queries) {
    this.queries = queries;
  }

  public static void run(Path data) throws IOException {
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
    rows.add("Plain English", english, Scan::spec);
    for (Alphabets letters : List.of(Alphabets.CYRILLIC, Alphabets.GREEK)) {
      rows.add(
          "In " + (letters == Alphabets.GREEK ? "Greek" : "Cyrillic") + " letters",
          Scan.of(set.documents().stream().map(letters::write).toList()),
          query -> Scan.spec(letters.write(query)));
    }
    rows.add(
        "With combining accents, as French in NFD",
        Scan.of(set.documents().stream().map(text -> text.replace("ea", "e\u0301a")).toList()),
        Scan::spec);
    // The first of these vowel signs of Bengali is one that may compose.
    rows.addWithVowelSigns("In Devanagari, with vowels as marks", set, 0x0915, 0x093E);
    rows.addWithVowelSigns("In Bengali, with vowels as marks", set, 0x0995, 0x09BE);
    rows.add(
        "Ignoring punctuation and spaces too",
        english,
        query -> withIgnore(query, Ignore.PUNCTUATION, Ignore.SPACES));
    rows.add("Ignoring hyphens too", english, query -> withIgnore(query, Ignore.HYPHENS));
    rows.add("Ignoring markup too", english, query -> withIgnore(query, Ignore.MARKUP));
    rows.add(
        "The same, with a tag round each \"the\"",
        Scan.of(
            set.documents().stream().map(text -> text.replace(" the ", " <b>the</b> ")).toList()),
        query -> withIgnore(query, Ignore.MARKUP));
    rows.add(
        "Ignoring variants and homoglyphs too",
        english,
        query -> withIgnore(query, Ignore.VARIANTS, Ignore.HOMOGLYPHS));
    rows.add("`whole_words`", english, query -> wholeWords(Scan.spec(query), List.of()));
    rows.add(
        "Levenshtein",
        english,
        query -> Scan.spec(query, Ignore.defaults(), Criteria.levenshtein()));
    rows.add(
        "Levenshtein, `whole_words`",
        english,
        query ->
            wholeWords(Scan.spec(query, Ignore.defaults(), Criteria.levenshtein()), List.of()));
    rows.add("One word", english, query -> Scan.spec(longestWord(query)));
    rows.add(
        "One word, `whole_words`",
        english,
        query -> wholeWords(Scan.spec(longestWord(query)), List.of()));

    rows.add(
        "One word, `whole_words`, `costs: ocr`",
        english,
        query ->
            wholeWords(
                Scan.spec(longestWord(query), Ignore.defaults(), Criteria.levenshtein()),
                CostRule.preset("ocr")));
    double[] nanos = Timing.ofEach(List.copyOf(rows.searches.values()));
    double characters = (double) QUERIES * set.documents().stream().mapToLong(String::length).sum();
    Table table = new Table("Folding and searching", "ns per character", "Over plain English");
    int row = 0;
    for (String name : rows.searches.keySet()) {
      table.row(name, nanos[row] / characters, nanos[row++] / nanos[0]);
    }
  }

  private void addWithVowelSigns(String name, Dataset set, int firstConsonant, int firstVowel) {
    UnaryOperator<String> letters =
        text ->
            FoldedSet.asText(
                text.toLowerCase(Locale.ROOT)
                    .chars()
                    .map(
                        c ->
                            "aeiou".indexOf(c) >= 0
                                ? firstVowel + "aeiou".indexOf(c)
                                : c >= 'a' && c <= 'z' ? firstConsonant + c - 'a' : c)
                    .toArray());
    add(
        name,
        Scan.of(set.documents().stream().map(letters).toList()),
        query -> Scan.spec(letters.apply(query)));
  }

  private void add(String name, Scan documents, Function<String, Spec> pattern) {
    searches.put(name, () -> queries.forEach(query -> documents.search(pattern.apply(query))));
  }

  private static Spec wholeWords(Spec plain, List<CostRule> costs) {
    return new Spec(plain.query(), plain.unit(), plain.criteria(), true, costs, List.of());
  }

  private static Spec withIgnore(String query, Ignore... more) {
    Set<Ignore> ignore = Ignore.defaults();
    ignore.addAll(List.of(more));
    return Scan.spec(query, ignore, Criteria.lcs());
  }

  private static String longestWord(String query) {
    return Stream.of(query.split("\\W+", -1))
        .max(Comparator.comparingInt(String::length))
        .orElseThrow();
  }
}
