package dev.fuzzysubstring.benchmarks.archive;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The check of a quotation, as docs/java.md shows it. */
final class QuotationCheck {
  private QuotationCheck() {}

  static final String NUMBER =
      // Signs and digits,
      "(?:(?![|=]|(?<=\\p{L})—)[▲▼\\p{Sm}\\p{Pd}\\p{Sc}]\\s?)*(?:(?<![.\\p{L}])[.,])?\\p{N}+"
          // more digits,
          + "(?:(?![.,]?\\[)(?:[\\p{P}\\p{S}]+|\\s?[\\p{Pd}\\p{Sm}/:]\\s?|[eE][-+−]?"
          + "|\\s(?=\\d{3}(?!\\d)|\\p{No}|\\d+/))\\p{N}+)*"
          // and a unit.
          + "(?:\\s?[%％٪‰°℃℉\\p{Sc}]|[+′″]|[a-zA-Z]{1,2}(?!\\p{L})|['\"’”](?= \\p{Ll}))?";
  static final Pattern WORD =
      Pattern.compile("(?U)\\(" + NUMBER + "\\)|" + NUMBER + "|[\\p{L}\\p{M}]+");

  static List<String> missing(String quotation, String source) {
    Set<Ignore> ignore = Ignore.defaults();
    ignore.add(Ignore.PUNCTUATION);
    Criteria exact =
        Criteria.lcs().withMinSimilarity(1).withMinShared(12).withMinPiece(12).withMaxGap(1000);
    List<MatchResult> words = WORD.matcher(quotation).results().toList();
    List<MatchResult> inSource = WORD.matcher(source).results().toList();
    List<MatchResult> missing = new ArrayList<>(words);
    for (Quote.Shared piece :
        Quote.findPieces(FuzzyPattern.ofChars(quotation, ignore, exact), source)) {
      int start = piece.queryStartOffset();
      int end = piece.queryEndOffset();
      missing.removeIf(word -> !isNumber(word) && start <= word.start() && word.end() <= end);
      List<MatchResult> ours = numbers(words, start, end);
      List<MatchResult> theirs =
          numbers(inSource, piece.quote().startOffset(), piece.quote().endOffset());
      for (int k = 0; k < Math.min(ours.size(), theirs.size()); k++) {
        if (tidy(ours.get(k)).equals(tidy(theirs.get(k)))) {
          missing.remove(ours.get(k));
        }
      }
    }
    return missing.stream().map(MatchResult::group).toList();
  }

  static boolean isNumber(MatchResult word) {
    return word.group().matches("(?s).*\\p{N}.*");
  }

  static List<MatchResult> numbers(List<MatchResult> words, int start, int end) {
    return words.stream()
        .filter(word -> isNumber(word) && word.start() < end && word.end() > start)
        .toList();
  }

  static String tidy(MatchResult number) {
    return number
        .group()
        .replaceAll("[−\\p{Pd}]", "-")
        .replaceAll("(?U)\\s", " ")
        .replaceAll("(?<!\\p{N}) | (?!\\p{N})", "");
  }
}
