package dev.fuzzysubstring.rescorer.matching;

import java.util.ArrayList;
import java.util.List;

/** A part of one of a document's values, in UTF-8 bytes. It has the characters that start in it. */
public record Stretch(int valueIndex, int from, int to) {
  /** Joins those that are at most so many bytes apart, so that no text is read once for each. */
  static List<Stretch> joined(List<Stretch> ascending, int distance) {
    List<Stretch> joined = new ArrayList<>(1);
    for (Stretch next : ascending) {
      Stretch last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null && last.valueIndex == next.valueIndex && next.from - last.to <= distance) {
        joined.set(joined.size() - 1, new Stretch(last.valueIndex, last.from, next.to));
      } else {
        joined.add(next);
      }
    }
    return joined;
  }
}
