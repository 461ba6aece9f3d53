package dev.fuzzysubstring.rescorer.pattern;

import dev.fuzzysubstring.rescorer.pattern.Penalty.Word;
import java.util.Comparator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says how much a near miss loses for being another word, and no damage. */
public record CommonWords(double weight, Dictionary dictionary) {
  public static final String FORMULA =
      "p * min(2.5, max(0, ln(a / (1 + b / 10 + 30000 / (10000 + N))))) / m";

  /** Past this, a word is plainly another one, and being commoner still says no more. */
  private static final double MOST_EVIDENCE = 2.5;

  public CommonWords {
    requireValid(weight);
  }

  public static void requireValid(double weight) {
    if (!(weight >= 0 && weight <= 1)) {
      throw new IllegalArgumentException(
          "[common_word_penalty] must be from 0 to 1, got [" + weight + "]");
    }
  }

  /** Whether there is a penalty at all. Fails if the spec cannot have one. */
  static boolean applies(@Nullable CommonWords common, Spec spec) {
    boolean applies = common != null && common.weight > 0;
    if (applies && !spec.wholeWords()) {
      throw new IllegalArgumentException("[common_word_penalty] needs [whole_words]");
    }
    return applies;
  }

  /** The penalty of a span, from the words of a query of m symbols and the span's own. */
  Penalty of(Set<String> query, int m, Set<String> words) {
    Word lacked = rarest(query, words);
    Word found = lacked == null ? null : rarest(words, query);
    if (lacked == null || found == null) {
      return Penalty.NONE;
    }
    // Damage repeats itself more the commoner the name is, and in a small index a few repeats say
    // little.
    double ofDamage = 1 + lacked.documents() / 10.0 + 30_000.0 / (10_000 + dictionary.documents());
    double evidence = Math.min(MOST_EVIDENCE, Math.log(Math.max(1, found.documents() / ofDamage)));
    return new Penalty((float) (weight * evidence / m), found, lacked);
  }

  private @Nullable Word rarest(Set<String> words, Set<String> others) {
    return words.stream()
        .filter(word -> !others.contains(word))
        .map(word -> new Word(word, dictionary.count(word)))
        .min(Comparator.comparingLong(Word::documents))
        .orElse(null);
  }
}
