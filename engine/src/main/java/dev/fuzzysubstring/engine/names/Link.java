package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.measure.Metric.Factor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prices what lies between two pairs: the words that only one side has, and the text's stops. Given
 * a list of factors, each method also adds its reasons to that. For one thread.
 */
final class Link {
  private final NameParts name;
  private final Words words;

  // The text that was last read: its edges, what its words cost, and what it has.
  private int from;
  private int to;
  private int extras;
  private boolean hasOwnWord;
  private boolean hasComma;

  /** Whether it has a stop that follows no initial or minor word; and one that is no comma. */
  private boolean hasStop;

  private boolean hasFullStop;

  Link(NameParts name, Words words) {
    this.name = name;
    this.words = words;
  }

  /** Reads the text from the end of a term's pair to an edge. False if no link is so long. */
  boolean read(Term last, int from, int to) {
    this.from = from;
    this.to = to;
    extras = 0;
    hasOwnWord = false;
    hasComma = false;
    hasStop = false;
    hasFullStop = false;
    NameParts.Word before = name.words().get(last.word() + last.words() - 1);
    boolean abbreviated =
        before.isMinor()
            || (words.has(from, Words.STOP) && !words.has(from, Words.COMMA) && before.looksMinor())
            || (words.isBetweenWords(from - 1) && words.isInitial(from - 1));
    for (int edge = from, count = 0; words.width(edge) <= name.widestGap(); count++) {
      boolean stops = words.has(edge, Words.STOP) && !abbreviated;
      hasComma |= words.has(edge, Words.COMMA);
      hasStop |= stops;
      hasFullStop |= stops && !words.has(edge, Words.COMMA);
      if (edge == to) {
        return true;
      }
      int end = words.endOfWord(edge);
      if (count == Tariff.MOST_EXTRAS || words.letters(edge, end) > Tariff.LONGEST_EXTRA) {
        break;
      }
      extras += costAsExtra(edge);
      hasOwnWord |= !words.isMinor(edge);
      abbreviated = costAsExtra(edge) == Tariff.LIGHT_EXTRA;
      edge = end;
    }
    return false;
  }

  /** The cost of the extra words that were last read. */
  int extras() {
    return extras;
  }

  /** The cost of that text, between a pair that ends before one place and a pair at another. */
  int cost(Order order, int next, int place, @Nullable List<Factor> factors) {
    for (int edge = from; factors != null && edge < to; edge = words.endOfWord(edge)) {
      String word = words.text(edge, words.endOfWord(edge));
      charge(true, costAsExtra(edge), "\"" + word + "\" is extra", factors);
    }
    boolean turns = next <= order.seam && order.seam <= place;
    boolean parts =
        (turns ? hasFullStop : hasStop)
            && !((!turns || order.needsNoComma) && order.hasStop(next, place))
            && !name.words().get(order.words[place]).mayFollowComma();
    return extras
        + leftOut(order, next, place, factors)
        + charge(
            turns
                ? from < to && !words.has(to, Words.COMMA)
                : hasOwnWord && !order.areAllMinor(next, place),
            Tariff.DIFFERENT_WORD,
            turns
                ? "an extra word stands where the name is turned round"
                : "an extra word stands where another is left out",
            factors)
        + charge(
            turns && !hasComma && !order.needsNoComma,
            Tariff.TURNED,
            "the name is turned round without a comma",
            factors)
        + charge(parts, Tariff.TWO_PEOPLE, "a comma or full stop parts the words", factors);
  }

  /** The cost of leaving out the words at the places {@code [from, to)}. */
  int leftOut(Order order, int from, int to, @Nullable List<Factor> factors) {
    for (int place = from; factors != null && place < to; place++) {
      String word = name.words().get(order.words[place]).text();
      charge(true, order.leftOut(place, place + 1), "\"" + word + "\" is left out", factors);
    }
    return order.leftOut(from, to);
  }

  private int costAsExtra(int part) {
    if (words.isInitial(part) || words.isMinor(part)) {
      return Tariff.LIGHT_EXTRA;
    }
    return name.isPerson() ? Tariff.EXTRA_WORD : Tariff.WORD_OF_ORGANISATION;
  }

  static int charge(boolean applies, int cost, String reason, @Nullable List<Factor> factors) {
    if (applies && factors != null) {
      factors.add(new Factor((float) ((double) cost / Tariff.ONE), reason));
    }
    return applies ? cost : 0;
  }
}
