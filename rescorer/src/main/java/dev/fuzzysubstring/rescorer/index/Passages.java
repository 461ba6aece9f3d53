package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.UnicodeUtil;

/**
 * A document's values, laid end to end and cut into passages of equal length in bytes. So their
 * number is all that needs storing, and a cut does not depend on how text is folded.
 */
public final class Passages {
  private static final int CODE_POINTS = 2000;

  private final List<BytesRef> values;
  private final int count;

  /** The bytes up to the end of each value. */
  private final int[] ends;

  public Passages(List<BytesRef> values, int count) {
    this.values = values;
    this.count = count;
    ends = new int[values.size()];
    for (int k = 0, end = 0; k < ends.length; k++) {
      end += values.get(k).length;
      ends[k] = end;
    }
  }

  /**
   * Cuts values into as many passages as come nearest to {@value #CODE_POINTS} code points each.
   */
  static Passages cut(List<BytesRef> values) {
    long codePoints = values.stream().mapToLong(UnicodeUtil::codePointCount).sum();
    return new Passages(values, (int) Math.max(1, (codePoints + CODE_POINTS / 2) / CODE_POINTS));
  }

  public List<BytesRef> values() {
    return values;
  }

  public int count() {
    return count;
  }

  /**
   * What a passage holds of each value, in order. None is empty, and all end between characters.
   */
  public List<Stretch> stretches(int passage) {
    int from = cutBefore(passage);
    int to = cutBefore(passage + 1);
    int index = Arrays.binarySearch(ends, from);
    List<Stretch> stretches = new ArrayList<>(1);
    for (index = index < 0 ? -1 - index : index; index < ends.length; index++) {
      BytesRef value = values.get(index);
      int start = ends[index] - value.length;
      if (start >= to) {
        break;
      }
      Stretch stretch =
          new Stretch(
              index,
              Utf8.nextBoundary(value, Math.max(0, from - start)),
              Utf8.nextBoundary(value, Math.min(value.length, to - start)));
      if (stretch.from() < stretch.to()) {
        stretches.add(stretch);
      }
    }
    return stretches;
  }

  private int cutBefore(int passage) {
    return ends.length == 0 ? 0 : (int) ((long) ends[ends.length - 1] * passage / count);
  }
}
