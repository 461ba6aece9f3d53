package dev.fuzzysubstring.engine.names;

import java.util.List;
import java.util.stream.IntStream;

/** An order in which a text may have the words of a name: their own, or turned round at one. */
final class Order {
  /** The word at each place, and the place of each word. */
  final int[] words;

  final int[] places;

  /** The place at which the name's first word follows, or -1 in the name's own order. */
  final int seam;

  /** True unless it is turned, in a way that the name itself was not written in without a comma. */
  final boolean needsNoComma;

  /** Whether more than a legal form has moved. */
  final boolean isTurned;

  // Of the words before each place: the cost of leaving them out, how many are not minor, and how
  // many have a stop before them.
  private final int[] leftOut;
  private final int[] counted;
  private final int[] stops;

  private Order(NameParts name, int turn) {
    int count = name.words().size();
    int core = name.suffixStart();
    words = IntStream.range(0, count).map(k -> k < core ? (k + turn) % core : k).toArray();
    seam = turn == 0 ? -1 : core - turn;
    isTurned = name.isTurnedAt(turn);
    needsNoComma = !isTurned || (name.turnedPlainly() && turn == name.familyStart());
    int other =
        !name.isPerson()
            ? Tariff.WORD_OF_ORGANISATION
            : isTurned ? Tariff.LEFT_OUT_WHEN_TURNED : Tariff.OTHER_LEFT_OUT;
    places = new int[count];
    leftOut = new int[count + 1];
    counted = new int[count + 1];
    stops = new int[count + 1];
    for (int place = 0; place < count; place++) {
      NameParts.Word word = name.words().get(words[place]);
      boolean isMain = words[place] == name.first() || words[place] == name.family();
      places[words[place]] = place;
      leftOut[place + 1] =
          leftOut[place]
              + (isMain || word.hasDigit()
                  ? Tariff.MAIN_LEFT_OUT
                  : word.isMinor() ? Tariff.MINOR_LEFT_OUT : other);
      counted[place + 1] = counted[place] + (word.isMinor() ? 0 : 1);
      stops[place + 1] = stops[place] + (word.afterStop() ? 1 : 0);
    }
  }

  static List<Order> allOf(NameParts name) {
    return IntStream.range(0, name.suffixStart())
        .filter(name::mayTurnAt)
        .mapToObj(turn -> new Order(name, turn))
        .toList();
  }

  /** The place of a term, or -1 if this order parts its words. */
  int placeOf(Term term) {
    int place = places[term.word()];
    for (int k = 1; k < term.words(); k++) {
      if (places[term.word() + k] != place + k) {
        return -1;
      }
    }
    return place;
  }

  /** The cost of leaving out the words at the places {@code [from, to)}. */
  int leftOut(int from, int to) {
    return leftOut[to] - leftOut[from];
  }

  boolean areAllMinor(int from, int to) {
    return counted[to] == counted[from];
  }

  /** Whether the name itself has a stop before any of the places from one to another. */
  boolean hasStop(int from, int last) {
    return stops[last + 1] > stops[from];
  }
}
