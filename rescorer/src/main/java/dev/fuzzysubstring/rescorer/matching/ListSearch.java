package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.pieces.PieceTable;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;

/** Searches one document for the entries of a list: only for those that have a piece in it. */
final class ListSearch {
  /** For the rounding of similarities. */
  private static final double SLACK = 1e-6;

  private final PatternList list;
  private final List<BytesRef> values;
  private final Suspects suspects;
  private final DocumentMatcher matcher;

  ListSearch(PatternList list, List<BytesRef> values, DocumentMatcher matcher, Budget budget) {
    this.list = list;
    this.values = values;
    this.suspects = new Suspects(values, list.unit(), budget);
    this.matcher = matcher;
  }

  /**
   * Finds the entries that may match, and says whether that took a scan. Tokens have no pieces.
   *
   * @param made is told the size of the list's table, if this had to make it
   */
  boolean scan(FoldedValues folded, Guard guard, LongConsumer made) {
    if (!(list.unit() instanceof CharUnit)) {
      IntStream.range(0, list.entries().size()).forEach(suspects::addAnywhere);
      return false;
    }
    PieceTable table = list.compiled.table(guard, made);
    IntStream.of(table.loose()).forEach(suspects::addAnywhere);
    for (int index = 0; index < values.size(); index++) {
      int valueIndex = index;
      SymbolText text = folded.get(list.unit(), index);
      Edges edges = list.compiled.source.shared().wholeWords() ? text.wordEdges() : Edges.ANY;
      folded
          .pieces()
          .run(
              table,
              text.symbols(),
              edges,
              (entry, symbol) -> suspects.add(entry, valueIndex, text, symbol));
    }
    return true;
  }

  /** That of the best entry. One below the minimum may come back as 0. */
  float similarity(double minimum) {
    float best = 0;
    for (int entry : suspects.entries()) {
      best = Math.max(best, similarity(entry, Math.max(minimum, best - SLACK)));
      if (best == 1) {
        break;
      }
    }
    return best;
  }

  /** The positions of the entries that match, ascending. */
  List<Integer> matching() {
    return suspects.entries().stream().filter(entry -> similarity(entry, 0) > 0).toList();
  }

  Set<String> spellings() {
    Set<String> spellings = new HashSet<>();
    for (int entry : suspects.entries()) {
      spellings.addAll(matcher.spellings(list.pattern(entry), values, suspects.stretchesOf(entry)));
    }
    return spellings;
  }

  private float similarity(int entry, double minimum) {
    return matcher.similarityOf(list.pattern(entry), values, suspects.stretchesOf(entry), minimum);
  }
}
