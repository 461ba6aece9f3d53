package dev.fuzzysubstring.engine.costs;

import dev.fuzzysubstring.engine.symbols.WordChars;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What edits within a word cost at least, in tenths, under some rules. Immutable.
 *
 * <p>A word's <i>sketch</i> has a bit in its lower half for each of its letters, and one in its
 * upper half for each letter that it may lack for less than a plain edit. Letters may share a bit,
 * which only loosens a bound. The sketch of two words together is the union of theirs.
 */
public final class WordBounds {
  /** The cheapest edit, and the least that each letter which it takes costs. */
  public final int perEdit;

  public final int perLetter;

  /** The least that each letter more or less costs. */
  public final int perGrowth;

  private final long[] sketches = new long[Integer.SIZE];

  WordBounds(List<EditRule> rules) {
    Arrays.setAll(sketches, bit -> 1L << bit);
    int edit = EditRule.ONE_EDIT;
    int letter = EditRule.ONE_EDIT;
    int growth = EditRule.ONE_EDIT;
    for (EditRule rule : rules) {
      List<int[]> members =
          rule.members().stream()
              .filter(member -> IntStream.of(member).allMatch(WordChars::isSpelt))
              .toList();
      IntSummaryStatistics lengths =
          members.stream().mapToInt(member -> member.length).summaryStatistics();
      if (members.size() > 1 && rule.cost() < EditRule.ONE_EDIT * lengths.getMax()) {
        int spread = lengths.getMax() - lengths.getMin();
        edit = Math.min(edit, rule.cost());
        letter = Math.min(letter, rule.cost() / lengths.getMax());
        growth = spread == 0 ? growth : Math.min(growth, rule.cost() / spread);
        long own = (int) sketchOf(members.stream().flatMapToInt(IntStream::of).toArray());
        for (int bit = 0; bit < Integer.SIZE; bit++) {
          sketches[bit] |=
              lengths.getMin() == 0 || (own >>> bit & 1) != 0 ? own << Integer.SIZE : 0;
        }
      }
    }
    perEdit = edit;
    perLetter = letter;
    perGrowth = growth;
  }

  public long sketchOf(int letter) {
    return sketches[letter & (Integer.SIZE - 1)];
  }

  public long sketchOf(int[] letters) {
    return IntStream.of(letters).mapToLong(this::sketchOf).reduce(0, (one, other) -> one | other);
  }

  /**
   * The least edits from a word of m letters to one of n, by their sketches.
   *
   * @param cheap the least that it costs to lack a letter of the first
   */
  public int least(long word, int m, int cheap, long text, int n) {
    return Math.max(
        perGrowth * Math.abs(m - n),
        Math.max(ofLacking(word, text, cheap), ofLacking(text, word, perLetter)));
  }

  /** By how many letters so many edits can lengthen a word. */
  public int mostGrowth(int edits) {
    return perGrowth == 0 ? Short.MAX_VALUE : edits / perGrowth;
  }

  private static int ofLacking(long having, long lacking, int cheap) {
    int lacked = (int) (having & ~lacking);
    int far = Integer.bitCount(lacked & ~(int) (lacking >>> Integer.SIZE));
    return cheap * (Integer.bitCount(lacked) - far) + EditRule.ONE_EDIT * far;
  }
}
