package dev.fuzzysubstring.rescorer.internal.candidates;

import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.rescorer.internal.index.GramFormat;
import dev.fuzzysubstring.rescorer.internal.index.IndexedText;
import dev.fuzzysubstring.rescorer.internal.text.CharUnit;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The grams by which to choose passages for a query.
 *
 * @param groups a passage scores the weight of the rarest gram that it holds of each. That is the
 *     first.
 * @param passages how many the index has
 */
record Probes(List<List<Probe>> groups, long passages) {
  /** An even spread of so many grams says enough of a long query. */
  private static final int MAX_GRAMS = 512;

  /** A gram in more than one passage in so many has most of the postings, and says least. */
  private static final int COMMON = Integer.getInteger("common", 10);

  /** Up to this many postings, common grams are read as well. */
  private static final int CHEAP_POSTINGS = Integer.getInteger("cheap", 200_000);

  /** A gram that is looked up, and its state in one segment. */
  private static final int BYTES_PER_STATE = 150;

  private static final int SEEK_WORK = 3000;

  /** Null if grams cannot be trusted to find the query's matches. */
  static @Nullable Probes choose(
      String query, IndexedText text, List<LeafReaderContext> leaves, Budget budget)
      throws IOException {
    GramFormat format = text.format();
    int[] symbols = new CharUnit(format.ignore()).readQuery(query);
    // One error can break every gram of a query this short.
    boolean fragile = symbols.length < Integer.getInteger("fragile", 2) * format.size();
    List<List<Probe>> groups =
        fragile
            ? NearbyGrams.of(symbols, text, leaves, budget)
            : lookUp(symbols, text, leaves, budget).stream().map(List::of).toList();
    if (groups == null) {
      return null;
    }
    long passages = countPassages(text.field(), leaves);
    return new Probes(fragile ? groups : withoutCommon(groups, passages), passages);
  }

  /** The query's own grams that the index has, the rarest first. */
  private static List<Probe> lookUp(
      int[] symbols, IndexedText text, List<LeafReaderContext> leaves, Budget budget)
      throws IOException {
    int size = text.format().size();
    int starts = symbols.length - size + 1;
    int count = Math.min(starts, MAX_GRAMS);
    List<Probe> probes =
        IntStream.range(0, count)
            .mapToObj(
                k -> new BytesRef(new String(symbols, (int) ((long) k * starts / count), size)))
            .sorted()
            .distinct()
            .map(gram -> new Probe(gram, leaves.size()))
            .toList();
    budget.hold((long) BYTES_PER_STATE * probes.size() * leaves.size());
    for (LeafReaderContext leaf : leaves) {
      TermsEnum dictionary = Terms.getTerms(leaf.reader(), text.field()).iterator();
      for (Probe probe : probes) {
        if (dictionary.seekExact(probe.gram())) {
          probe.foundIn(leaf, dictionary, text.format());
        }
        budget.spend(SEEK_WORK);
      }
    }
    return probes.stream()
        .filter(probe -> probe.passages() > 0)
        .sorted(Comparator.comparingLong(Probe::passages))
        .toList();
  }

  private static List<List<Probe>> withoutCommon(List<List<Probe>> rarestFirst, long passages) {
    long postings = 0;
    int kept = 0;
    for (List<Probe> group : rarestFirst) {
      long more = group.get(0).passages();
      if (more > passages / COMMON
          && postings + more > CHEAP_POSTINGS
          && kept >= Integer.getInteger("least", 8)) {
        break;
      }
      postings += more;
      kept++;
    }
    return rarestFirst.subList(0, kept);
  }

  private static long countPassages(String field, List<LeafReaderContext> leaves)
      throws IOException {
    long passages = 0;
    for (LeafReaderContext leaf : leaves) {
      passages +=
          Terms.getTerms(leaf.reader(), field).getDocCount()
              + leaf.reader().totalTermFreq(new Term(field, GramFormat.FURTHER_PASSAGE));
    }
    return passages;
  }
}
