package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.QueryText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The grams that {@code match} looks for: whole ones, a spread of them for a long query, or the
 * query itself if it is too short.
 *
 * <p>Where the first release folded the query otherwise, a token has a second form: the gram that a
 * document of that release has in the same place. One token for both keeps {@code operator} and
 * {@code minimum_should_match} true for old and new documents alike.
 */
final class QueryGrams {
  /** Half of Lucene's least clause limit, which leaves room for the rest of a query. */
  private static final int MAX_TERMS = 512;

  /** Longer than any gram. */
  private static final String BETWEEN_FORMS = "\uFFFF".repeat(33);

  record Token(String text, int startOffset, int endOffset) {}

  private QueryGrams() {}

  /** The one or two grams that a token stands for. */
  static List<String> forms(String token) {
    int split = token.indexOf(BETWEEN_FORMS);
    return split < 0
        ? List.of(token)
        : List.of(token.substring(0, split), token.substring(split + BETWEEN_FORMS.length()));
  }

  static List<Token> of(String query, GramFormat format) {
    int size = format.size();
    QueryText now = new QueryText(new CharUnit(format.ignore()), query);
    QueryText old = new QueryText(format.firstReleasesUnit(), query);
    int length = now.symbols().length;
    boolean differs = !Arrays.equals(now.symbols(), old.symbols());
    int starts = length > 0 ? Math.max(1, length - size + 1) : 0;
    int count = Math.min(starts, differs ? MAX_TERMS / 2 : MAX_TERMS);
    List<Token> tokens = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int start = (int) ((long) k * starts / count);
      int offset = now.startOffset(start);
      String gram = gram(now, start, size);
      String oldGram = differs ? gram(old, old.firstSymbolFrom(offset), size) : gram;
      tokens.add(
          new Token(
              oldGram.equals(gram) ? gram : gram + BETWEEN_FORMS + oldGram,
              offset,
              now.endOffset(Math.min(length, start + size) - 1)));
    }
    return tokens;
  }

  /** The one that starts here, or else the last. */
  private static String gram(QueryText query, int start, int size) {
    int length = Math.min(size, query.symbols().length);
    return new String(query.symbols(), Math.min(start, query.symbols().length - length), length);
  }
}
