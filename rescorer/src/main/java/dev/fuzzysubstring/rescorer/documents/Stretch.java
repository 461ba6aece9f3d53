package dev.fuzzysubstring.rescorer.documents;

import java.util.ArrayList;
import java.util.List;

/**
 * A part of one of a document's values.
 *
 * @param inSymbols whether it counts symbols of the folded value. If not, it counts UTF-8 bytes,
 *     and has the characters that start in them.
 */
public record Stretch(int valueIndex, int from, int to, boolean inSymbols) {
  /** What a stretch takes in a list. */
  public static final int BYTES = 40;

  /** A stretch that counts bytes. */
  public Stretch(int valueIndex, int from, int to) {
    this(valueIndex, from, to, false);
  }

  public static Stretch whole(int valueIndex) {
    return new Stretch(valueIndex, 0, Integer.MAX_VALUE, true);
  }

  /** Joins those that are at most so far apart, so that no text is read once for each. */
  public static List<Stretch> joined(List<Stretch> ascending, long distance) {
    if (ascending.size() < 2) {
      return ascending;
    }
    List<Stretch> joined = new ArrayList<>();
    ascending.forEach(next -> next.addTo(joined, distance));
    return joined;
  }

  /** Appends this stretch, or widens the list's last to take it in if that is so near. */
  public void addTo(List<Stretch> list, long distance) {
    Stretch last = list.isEmpty() ? null : list.get(list.size() - 1);
    if (last != null && last.valueIndex == valueIndex && from - last.to <= distance) {
      list.set(
          list.size() - 1,
          new Stretch(valueIndex, Math.min(from, last.from), Math.max(to, last.to), inSymbols));
    } else {
      list.add(this);
    }
  }
}
