package dev.fuzzysubstring.engine.names;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A necessary condition for a match of a name, by its two main words.
 *
 * <p>While leaving one out costs more than a match may, both are paired, and one of them at no more
 * than half the limit. That one is the <i>anchor</i>. The other, its <i>partner</i>, must stand
 * close by. Where a name has one main word, the partner is any of its minor ones.
 */
final class Anchors {
  private Anchors() {}

  /** Whether every match within this limit has an anchor. */
  static boolean holdWithin(int limit) {
    return limit < Tariff.MAIN_LEFT_OUT;
  }

  /** The highest cost at which a term counts as an anchor, or -1. An initial never does. */
  static int allowance(NameParts name, Term term, int limit) {
    if (term.mains() == 0 || term.mains() == name.fixedMain()) {
      return -1;
    } else if (term.mains() == Term.BOTH || name.fixedMain() != 0) {
      return limit;
    }
    return Math.max(limit / 2, term.mains() == Term.FAMILY ? limit - Tariff.FIRST_INITIAL : 0);
  }

  /** What a name needs beside one of its anchors. */
  static Partners.Need needOf(NameParts name, List<Term> terms, Term anchor, int entry) {
    int wanted = anchor.mains() ^ Term.BOTH;
    if (wanted == 0) {
      boolean isEnough = anchor.evidence() >= Terms.enough(terms);
      return new Partners.Need(
          entry,
          new Partners.Reach(0, 0, 0, true, isEnough ? 0 : Tariff.TOO_LITTLE),
          isEnough ? List.of(anchor) : withMains(terms, 0));
    }
    int inOwnOrder = room(name, name.first() + 1, name.family());
    int inTurnedOrder =
        IntStream.rangeClosed(name.first() + 1, name.family()).anyMatch(name::mayTurnAt)
            ? room(name, name.family() + 1, name.suffixStart()) + room(name, 0, name.first())
            : -1;
    return new Partners.Need(
        entry,
        new Partners.Reach(
            wanted, inOwnOrder, inTurnedOrder, name.turnedPlainly(), Tariff.MAIN_LEFT_OUT),
        withMains(terms, wanted));
  }

  /** The most gaps that a text can have within some words for next to nothing. */
  static int room(NameParts name, int from, int to) {
    int room = 0;
    for (NameParts.Word word : name.words().subList(from, Math.max(from, to))) {
      room +=
          word.kind() == MinorWords.Kind.LEGAL_FORM
              ? MinorWords.MOST_WORDS
              : word.isMinor() && word.text().length() >= Tariff.SHORT_WORD
                  ? 1 + Tariff.MOST_SPLITS
                  : 1;
    }
    return room;
  }

  private static List<Term> withMains(List<Term> terms, int mains) {
    return terms.stream().filter(term -> term.mains() == mains).toList();
  }
}
