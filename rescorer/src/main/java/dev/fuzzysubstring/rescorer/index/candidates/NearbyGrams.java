package dev.fuzzysubstring.rescorer.index.candidates;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Operations;

/** Finds the grams that a short query has after one edit, through the terms dictionary. */
final class NearbyGrams {
  /** Shorter grams have so many neighbours that those single nothing out. */
  private static final int LEAST_SIZE = 5;

  /** Each takes a posting list of a few kilobytes while a segment is counted. */
  private static final int MAX_GRAMS = 8192;

  private static final int BYTES_PER_STATE = 200;
  private static final int WORK_PER_GRAM = 5000;
  private static final int ANY = -1;

  private NearbyGrams() {}

  /** With a symbol fewer, the query must still fill a gram. */
  static boolean suit(int length, int size) {
    return size >= LEAST_SIZE && length > size;
  }

  /** For each gram of the query, its neighbours, the rarest first. */
  static List<List<Probe>> of(
      int[] query, IndexedText text, List<LeafReaderContext> leaves, Budget budget)
      throws IOException {
    int size = text.format().size();

    List<List<Probe>> groups = new ArrayList<>();
    int total = 0;
    for (int start = 0; start + size <= query.length; start++) {
      CompiledAutomaton neighbours =
          automaton(
              Arrays.copyOfRange(query, start, start + size + 1), start + size == query.length);
      Map<BytesRef, Probe> group = new TreeMap<>();
      for (LeafReaderContext leaf : leaves) {
        TermsEnum found = neighbours.getTermsEnum(Terms.getTerms(leaf.reader(), text.field()));
        for (BytesRef gram = found.next(); gram != null; gram = found.next()) {
          Probe probe = group.get(gram);
          if (probe == null) {
            if (++total > MAX_GRAMS) {
              continue;
            }
            probe = new Probe(gram, leaves.size());
            group.put(probe.gram(), probe);
          }
          probe.foundIn(leaf, found, text.format());
          budget.hold(BYTES_PER_STATE);
          budget.spend(WORK_PER_GRAM);
        }
      }
      groups.add(
          group.values().stream().sorted(Comparator.comparingLong(Probe::passages)).toList());
    }
    return groups;
  }

  /**
   * The grams with which a text starts that is one edit from these symbols: a gram's, and the next.
   *
   * @param last whether the query has no next symbol
   */
  private static CompiledAutomaton automaton(int[] symbols, boolean last) {
    int size = symbols.length - 1;
    symbols[size] = last ? ANY : symbols[size];
    Automaton.Builder builder = new Automaton.Builder();
    int start = builder.createState();
    for (int edit = 0; edit < size; edit++) {
      // What follows the edit has moved back, stayed or moved on.
      for (int shift = -1; shift <= 1; shift++) {
        int state = start;
        for (int k = 0; k < size; k++) {
          int symbol = k < edit ? symbols[k] : k == edit && shift <= 0 ? ANY : symbols[k + shift];
          int next = builder.createState();
          builder.addTransition(
              state,
              next,
              symbol == ANY ? 0 : symbol,
              symbol == ANY ? Character.MAX_CODE_POINT : symbol);
          state = next;
        }
        builder.setAccept(state, true);
      }
    }
    return new CompiledAutomaton(
        Operations.determinize(builder.finish(), Operations.DEFAULT_DETERMINIZE_WORK_LIMIT));
  }
}
