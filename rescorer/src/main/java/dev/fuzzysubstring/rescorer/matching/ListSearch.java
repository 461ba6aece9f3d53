package dev.fuzzysubstring.rescorer.matching;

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
