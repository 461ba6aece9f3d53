package dev.fuzzysubstring.rescorer.index.candidates;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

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
  private static final int COMMON = 10;

  /** Up to this many postings, common grams are read as well. */
  private static final int CHEAP_POSTINGS = 200_000;

  /** So many grams are read however common they are. */
  private static final int LEAST_GRAMS = 8;

  /** A gram that is looked up, and its state in one segment. */
  private static final int BYTES_PER_STATE = 150;

  private static final int SEEK_WORK = 3000;

  static boolean suit(CompiledPattern pattern, GramFormat format) {
    int length = new CharUnit(format.ignore()).readQuery(pattern.query()).length;
    return length >= 2 * format.size() || NearbyGrams.suit(length, format.size());
  }

  static Probes choose(
      String query, IndexedText text, List<LeafReaderContext> leaves, Budget budget)
      throws IOException {
    List<int[]> foldings = foldings(query, text, leaves);
    long passages = countPassages(text.field(), leaves);
    // One error can break every gram of a query this short.
    if (foldings.stream().allMatch(symbols -> symbols.length >= 2 * text.format().size())) {
      return new Probes(
          withoutCommon(lookUp(foldings, text, leaves, budget), passages).stream()
              .map(List::of)
              .toList(),
          passages);
    }
    List<List<Probe>> groups = new ArrayList<>();
    for (int[] symbols : foldings) {
      groups.addAll(NearbyGrams.of(symbols, text, leaves, budget));
    }
    return new Probes(groups, passages);
  }

  /** The query's symbols, and those of the first release if some documents may have its grams. */
  private static List<int[]> foldings(
      String query, IndexedText text, List<LeafReaderContext> leaves) throws IOException {
    int[] now = new CharUnit(text.format().ignore()).readQuery(query);
    int[] old = text.format().firstReleasesUnit().readQuery(query);
    for (LeafReaderContext leaf : Arrays.equals(now, old) ? List.<LeafReaderContext>of() : leaves) {
      Terms terms = leaf.reader().terms(text.field());
      if (terms != null && !text.isFoldedAsNow(terms)) {
        return List.of(now, old);
      }
    }
    return List.of(now);
  }

  private static Stream<BytesRef> spreadOfGrams(int[] symbols, int size) {
    int starts = symbols.length - size + 1;
    int count = Math.min(starts, MAX_GRAMS);
    return IntStream.range(0, count)
        .mapToObj(k -> new BytesRef(new String(symbols, (int) ((long) k * starts / count), size)));
  }

  /** The query's own grams that the index has, the rarest first. */
  private static List<Probe> lookUp(
      List<int[]> foldings, IndexedText text, List<LeafReaderContext> leaves, Budget budget)
      throws IOException {
    List<Probe> probes =
        foldings.stream()
            .flatMap(symbols -> spreadOfGrams(symbols, text.format().size()))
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

  private static List<Probe> withoutCommon(List<Probe> rarestFirst, long passages) {
    long postings = 0;
    int kept = 0;
    for (Probe probe : rarestFirst) {
      long more = probe.passages();
      if (more > passages / COMMON && postings + more > CHEAP_POSTINGS && kept >= LEAST_GRAMS) {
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
