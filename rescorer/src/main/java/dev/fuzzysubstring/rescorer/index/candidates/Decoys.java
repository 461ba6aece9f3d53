package dev.fuzzysubstring.rescorer.index.candidates;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.pattern.CommonWords;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;

/**
 * The common words near a query's own that its penalty would drop, or nearly. Their grams are
 * little sign of a match in the documents that hold them, which would otherwise use up the
 * candidates.
 *
 * @param texts each with a space on both sides, folded as grams are
 */
record Decoys(String field, List<BytesRef> terms, List<String> texts) {
  static final Decoys NONE = new Decoys("", List.of(), List.of());

  /** Each has a bit of an int. */
  private static final int MOST = Integer.SIZE;

  /** In a longer query, one word's grams decide little. */
  private static final int MOST_WORDS = 3;

  private static final int SHORTEST_WORD = 4;
  private static final int LONGEST_WORD = 30;

  /** A common word is in any large segment, so the search ends after so many terms. */
  private static final int ENOUGH_TERMS = 300_000;

  private record Neighbour(String word, String of) {}

  static Decoys of(
      CompiledPattern pattern, GramFormat format, List<LeafReaderContext> leaves, Guard guard)
      throws IOException {
    CommonWords common = pattern.commonWords();
    Set<String> words =
        common == null ? Set.of() : common.dictionary().wordsOf(pattern.spec().query());
    if (common == null || words.size() > MOST_WORDS) {
      return NONE;
    }
    String field = common.dictionary().field();
    CharUnit unit = new CharUnit(format.ignore());
    Decoys decoys = new Decoys(field, new ArrayList<>(), new ArrayList<>());
    try (DocumentMatcher matcher = new DocumentMatcher(Host.uncounted(guard))) {
      for (Neighbour next : commonestNeighbours(field, words, leaves)) {
        String text =
            words.stream()
                .map(word -> word.equals(next.of) ? next.word : word)
                .collect(Collectors.joining(" "));
        float score =
            matcher.similarity(pattern, List.of(new BytesRef(text)), pattern.loose(guard), 0);
        if (score < (1 + 3 * pattern.threshold()) / 4 && pattern.penaltyOf(text).amount() > 0) {
          int[] symbols = unit.fold(" " + next.word + " ");
          decoys.terms.add(new BytesRef(next.word));
          decoys.texts.add(new String(symbols, 0, symbols.length));
        }
      }
    }
    return decoys;
  }

  /** A bit for each that has this gram. */
  int holding(BytesRef gram) {
    String text = texts.isEmpty() ? "" : gram.utf8ToString();
    int bits = 0;
    for (int k = 0; k < texts.size(); k++) {
      bits |= texts.get(k).contains(text) ? 1 << k : 0;
    }
    return bits;
  }

  private static List<Neighbour> commonestNeighbours(
      String field, Set<String> words, List<LeafReaderContext> leaves) throws IOException {
    List<LeafReaderContext> largestFirst =
        leaves.stream().sorted(Comparator.comparingInt(leaf -> -leaf.reader().maxDoc())).toList();
    Map<Neighbour, Integer> counts = new LinkedHashMap<>();
    for (String word : words) {
      if (word.length() < SHORTEST_WORD || word.length() > LONGEST_WORD) {
        continue;
      }
      // Two edits anywhere would take far longer to list, so a second one spares the first letter.
      List<CompiledAutomaton> near =
          List.of(
              FuzzyQuery.getFuzzyAutomaton(word, 1, 0, false),
              FuzzyQuery.getFuzzyAutomaton(word, 2, 1, false));
      for (long k = 0, seen = 0; k < largestFirst.size() && seen < ENOUGH_TERMS; k++) {
        Terms terms = Terms.getTerms(largestFirst.get((int) k).reader(), field);
        Map<Neighbour, Integer> found = new LinkedHashMap<>();
        for (CompiledAutomaton automaton : near) {
          TermsEnum neighbours = automaton.getTermsEnum(terms);
          for (BytesRef term; (term = neighbours.next()) != null; ) {
            found.put(new Neighbour(Utf8.decode(term), word), neighbours.docFreq());
          }
        }
        found.forEach((next, count) -> counts.merge(next, count, Integer::sum));
        seen += terms.size();
      }
    }
    return counts.keySet().stream()
        .filter(next -> counts.getOrDefault(next, 0) > 1 && !words.contains(next.word))
        .sorted(Comparator.comparingInt(next -> -counts.getOrDefault(next, 0)))
        .limit(MOST)
        .toList();
  }
}
