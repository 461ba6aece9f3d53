package dev.fuzzysubstring.rescorer.matching;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.util.BytesRef;

/** Searches one document for the entries of a list: only for those that have a piece in it. */
final class ListSearch {
  /** For the rounding of similarities. */
  private static final double SLACK = 1e-6;

  private final PatternList list;
  private final List<BytesRef> values;
  private final Suspects suspects;
  private final DocumentMatcher matcher;

  ListSearch(PatternList list, List<BytesRef> values, Suspects suspects, DocumentMatcher matcher) {
    this.list = list;
    this.values = values;
    this.suspects = suspects;
    this.matcher = matcher;
  }

  /** Of the best entry, or 0. A document below the minimum may be given 0. */
  float similarity(double minimum) {
    float best = 0;
    for (Suspects.Suspect next :
        suspects.sorted(Comparator.comparingDouble(suspect -> -suspect.ceiling))) {
      if (next.ceiling <= best || next.ceiling < minimum - SLACK) {
        break;
      }
      best = Math.max(best, similarity(next, Math.max(minimum, best - SLACK)));
    }
    return best;
  }

  /** The positions of the entries that match, ascending. */
  List<Integer> matching() {
    return suspects.sorted(Comparator.comparingInt(suspect -> suspect.entry)).stream()
        .filter(suspect -> similarity(suspect, 0) > 0)
        .map(suspect -> suspect.entry)
        .toList();
  }

  Set<String> spellings() {
    Set<String> spellings = new HashSet<>();
    for (Suspects.Suspect next :
        suspects.sorted(Comparator.comparingInt(suspect -> suspect.entry))) {
      spellings.addAll(
          matcher.spellings(list.pattern(next.entry), values, suspects.stretchesOf(next)));
    }
    return spellings;
  }

  private float similarity(Suspects.Suspect suspect, double minimum) {
    return matcher.similarityOf(
        list.pattern(suspect.entry), values, suspects.stretchesOf(suspect), minimum);
  }
}
