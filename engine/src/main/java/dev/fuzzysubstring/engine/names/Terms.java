package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.costs.WordBounds;
import dev.fuzzysubstring.engine.names.NameParts.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Makes the {@link Term}s of a name. */
final class Terms {
  private final NameParts name;
  private final List<Word> words;

  /** With fewer than two whole words, a name needs its minor ones to tell it from others. */
  private final boolean minorsCount;

  private Terms(NameParts name) {
    this.name = name;
    words = name.words();
    minorsCount = words.stream().filter(word -> !word.isMinor() && !word.isOneLetter()).count() < 2;
  }

  /** Each word, and each run of a few. */
  static List<Term> of(NameParts name, CostTable table) {
    Terms maker = new Terms(name);
    List<Term> terms = new ArrayList<>();
    int count = name.words().size();
    for (int from = 0; from < count; from++) {
      for (int to = from + 1; to <= Math.min(count, from + Term.MOST_WORDS); to++) {
        terms.add(maker.term(from, to, table));
      }
    }
    return terms;
  }

  /** The evidence that a span needs, which is never more than the whole name gives. */
  static int enough(List<Term> terms) {
    int all = terms.stream().filter(term -> term.words() == 1).mapToInt(Term::evidence).sum();
    return Math.min(Tariff.ENOUGH_EVIDENCE, all);
  }

  /** The words of a term, with something between them. */
  static String text(NameParts name, int from, int to, String between) {
    return name.words().subList(from, to).stream()
        .map(Word::text)
        .collect(Collectors.joining(between));
  }

  private Term term(int from, int to, CostTable table) {
    int weight = 0;
    int longest = 0;
    int mains = 0;
    int evidence = 0;
    boolean exact = false;
    for (int index = from; index < to; index++) {
      Word word = words.get(index);
      int own =
          (index == name.first() ? Term.FIRST : 0) | (index == name.family() ? Term.FAMILY : 0);
      mains |= own;
      longest = Math.max(longest, word.text().codePointCount(0, word.text().length()));
      weight +=
          own != 0 ? weightOfMain(own) : word.isMinor() ? Tariff.MINOR_WORD : Tariff.OTHER_WORD;
      evidence += evidenceOf(word);
      exact |= word.hasDigit() || (word.isOneLetter() && !(to - from == 1 && isInitial(index)));
    }
    int[] letters = text(name, from, to, "").codePoints().toArray();
    long[] coded = WordDistance.code(letters, table);
    WordBounds bounds = table.inWords;
    return new Term(
        coded,
        bounds.sketchOf(letters),
        (byte) (WordDistance.hasLongMember(coded) ? bounds.perLetter : bounds.perEdit),
        (byte) (EditRule.ONE_EDIT * Math.min(longest, Tariff.LONG_WORD)),
        (byte) from,
        (byte) (to - from),
        exact ? Term.Kind.EXACTLY : to - from > 1 ? Term.Kind.BY_EDITS : kindOf(from),
        weight,
        (byte) mains,
        (byte) evidence);
  }

  private int evidenceOf(Word word) {
    return word.isMinor() ? (minorsCount ? 2 : 0) : word.isOneLetter() && words.size() > 2 ? 1 : 2;
  }

  /** A main word that takes no edits leaves all the weight to the other. */
  private int weightOfMain(int mains) {
    return mains == Term.BOTH || name.fixedMain() != 0 ? Tariff.MAIN_WORDS : Tariff.MAIN_WORDS / 2;
  }

  private Term.Kind kindOf(int word) {
    if (name.isGiven(word)) {
      return isInitial(word) ? Term.Kind.INITIAL : Term.Kind.GIVEN;
    }
    return words.get(word).kind() == MinorWords.Kind.LEGAL_FORM
        ? Term.Kind.LEGAL_FORM
        : Term.Kind.BY_EDITS;
  }

  private boolean isInitial(int word) {
    return name.isGiven(word) && words.get(word).isOneLetter();
  }
}
