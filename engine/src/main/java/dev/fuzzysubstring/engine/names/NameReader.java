package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.names.MinorWords.Kind;
import dev.fuzzysubstring.engine.names.NameParts.Word;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the words of a name, and which of them are its given names and its family name. */
final class NameReader {
  private static final int MOST_WORDS = 32;
  private static final int MOST_SYMBOLS = 300;

  /** A legal form of so few letters is not read across a space, where initials are likelier. */
  private static final int SHORT_FORM = 4;

  private NameReader() {}

  static NameParts read(int[] query) {
    require(
        query.length <= MOST_SYMBOLS,
        "may have " + MOST_SYMBOLS + " characters, but has " + query.length);
    Symbols symbols = new Symbols(Budget.unlimited());
    symbols.set(query);
    Words text = new Words(CostTable.NONE.inWords, Budget.unlimited());
    text.read(symbols, 0, query.length);
    require(text.count > 0, "must have a letter or a digit");
    return read(text, MinorWords.MOST_WORDS);
  }

  /** Reads so many words at most as one legal form. */
  private static NameParts read(Words text, int longestForm) {
    List<Word> written = new ArrayList<>();
    Set<String> joined = new HashSet<>();
    int widestGap = Tariff.WIDEST_GAP;
    for (int from = 0, to; from < text.count; from = to) {
      to = endOfWord(text, from, longestForm);
      widestGap = Math.max(widestGap, from == 0 ? 0 : text.width(from));
      if (to > endOfWord(text, from, 1)) {
        joined.add(text.text(from, to));
      }
      written.add(
          new Word(
              text.text(from, to),
              text.kind(from, to),
              from > 0 && text.has(from, Words.COMMA),
              from > 0 && text.has(from, Words.STOP)));
    }
    require(
        written.size() <= MOST_WORDS,
        "may have " + MOST_WORDS + " words, but has " + written.size());
    NameParts name = arrange(written, widestGap);
    // A legal form that had to become a main word is read again, as the words that it is.
    return name.words().stream().anyMatch(word -> !word.isMinor() && joined.contains(word.text()))
        ? read(text, 1)
        : name;
  }

  /** A word goes on over an apostrophe, and a legal form over all its own words. */
  private static int endOfWord(Words text, int from, int longestForm) {
    int end = 0;
    boolean spaced = false;
    for (int to = from + 1, words = 0; to <= text.count; to++) {
      if (to == text.count || text.has(to, Words.SPLIT)) {
        boolean isForm =
            text.kind(from, to) == Kind.LEGAL_FORM
                && !(spaced && text.letters(from, to) <= SHORT_FORM)
                && (!text.isInitial(from) || (from > 0 && to == text.count));
        end = end == 0 || isForm ? to : end;
        if (to == text.count || ++words == longestForm || text.width(to) > Tariff.WIDEST_GAP) {
          break;
        }
        spaced |= text.has(to, Words.SPACE);
      }
    }
    return end;
  }

  private static NameParts arrange(List<Word> written, int widestGap) {
    int suffixStart = written.size();
    for (int k = written.size() - 1; k > 0 && written.get(k).mayFollowComma(); k--) {
      suffixStart = written.get(k).afterComma() ? k : suffixStart;
    }
    List<Word> core = written.subList(0, suffixStart);
    int turn = 1;
    while (turn < core.size() && !core.get(turn).afterComma()) {
      turn++;
    }
    // Lone letters are initials after a short family name, and a legal form after more words.
    boolean turnedPlainly =
        turn == core.size()
            && turn > 1
            && core.get(0).text().length() > 2
            && !core.get(0).isMinor()
            && areLetters(core.subList(1, turn));
    if (turnedPlainly) {
      turn = 1;
    } else if (turn == core.size()
        || (countWords(core.subList(0, turn)) > 2 && areLetters(core.subList(turn, core.size())))) {
      turn = core.size();
      core = withDottedForm(core);
    }
    List<Word> words = new ArrayList<>(withMainWord(core.subList(turn, core.size())));
    int familyStart = words.size();
    words.addAll(withMainWord(core.subList(0, turn)));
    words.addAll(written.subList(suffixStart, written.size()));
    if (MinorWords.isAlsoGivenName(words.get(0).text())) {
      words.set(0, words.get(0).as(Kind.NONE));
    }
    // A title or particle that nothing follows is a family name, such as Das or Sen.
    if (familyStart == 0 && words.get(suffixStart - 1).kind() == Kind.TITLE_OR_PARTICLE) {
      words.set(suffixStart - 1, words.get(suffixStart - 1).as(Kind.NONE));
    }
    int family = mainWord(words, familyStart, 1);
    if (familyStart == 0) {
      family = mainWord(words, suffixStart - 1, -1);
      familyStart = mainWord(words, family - 1, -1) + 1;
    }
    boolean writtenTurned = turn < core.size();
    boolean isPerson =
        !words.get(family).isFixed()
            && words.stream()
                .noneMatch(
                    word ->
                        word.kind() == Kind.LEGAL_FORM
                            || (!writtenTurned && MinorWords.showsOrganisation(word.text())));
    return new NameParts(
        words,
        mainWord(words, 0, 1),
        family,
        familyStart,
        suffixStart,
        isPerson,
        writtenTurned,
        turnedPlainly,
        widestGap);
  }

  /** Several lone letters at the end, as in "Alpha Trading F.Z.C.", are minor. */
  private static List<Word> withDottedForm(List<Word> words) {
    int start = words.size();
    int letters = 0;
    for (;
        start > 0 && (words.get(start - 1).isOneLetter() || words.get(start - 1).isMinor());
        start--) {
      letters += words.get(start - 1).isOneLetter() ? 1 : 0;
    }
    List<Word> changed = new ArrayList<>(words);
    if (start > 0 && letters > 1 && words.get(start - 1).text().length() > 2) {
      changed
          .subList(start, words.size())
          .replaceAll(word -> word.isMinor() ? word : word.as(Kind.SUFFIX));
    }
    return changed;
  }

  private static boolean areLetters(List<Word> words) {
    return words.stream().allMatch(Word::isOneLetter);
  }

  private static long countWords(List<Word> words) {
    return words.stream().filter(word -> !word.isMinor()).count();
  }

  /** Where all words are minor, as the Ben of "SMITH, Ben" is, none is. */
  private static List<Word> withMainWord(List<Word> words) {
    return words.stream().allMatch(Word::isMinor)
        ? words.stream().map(word -> word.as(Kind.NONE)).toList()
        : words;
  }

  /** The nearest word that is not minor, from this one on in a direction, or -1. */
  private static int mainWord(List<Word> words, int from, int step) {
    int word = from;
    while (word >= 0 && words.get(word).isMinor()) {
      word += step;
    }
    return word;
  }

  private static void require(boolean condition, String reason) {
    if (!condition) {
      throw new IllegalArgumentException("under [metric] name, [query] " + reason);
    }
  }
}
