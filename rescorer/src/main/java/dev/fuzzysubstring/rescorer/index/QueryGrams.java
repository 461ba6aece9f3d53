package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.rescorer.text.QueryText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The grams that {@code match} looks for: whole ones, a spread of them for a long query, or the
 * query itself if it is too short.
 *
 * <p>Where an earlier release folded the query otherwise, a token has a further form: the gram that
 * a document of that release has in the same place. One token for all keeps {@code operator} and
 * {@code minimum_should_match} true for old and new documents alike.
 */
final class QueryGrams {
  /** Half of Lucene's least clause limit, which leaves room for the rest of a query. */
  private static final int MAX_TERMS = 512;

  /** Longer than any gram. */
  private static final String BETWEEN_FORMS = "\uFFFF".repeat(33);

  record Token(String text, int startOffset, int endOffset) {}

  private QueryGrams() {}

  /** The grams that a token stands for. */
  static List<String> forms(String token) {
    return List.of(token.split(BETWEEN_FORMS, -1));
  }

  static List<Token> of(String query, GramFormat format) {
    int size = format.size();
    List<QueryText> foldings =
        format.foldings(query).stream().map(unit -> new QueryText(unit, query)).toList();
    QueryText now = foldings.get(0);
    int length = now.symbols().length;

    int starts = length > 0 ? Math.max(1, length - size + 1) : 0;
    int count = Math.min(starts, MAX_TERMS / foldings.size());
    List<Token> tokens = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int start = (int) ((long) k * starts / count);
      int offset = now.startOffset(start);
      String forms =
          Stream.concat(
                  Stream.of(gram(now, start, size)),
                  foldings.stream()
                      .skip(1)
                      .map(old -> gram(old, old.firstSymbolFrom(offset), size)))
              .distinct()
              .collect(Collectors.joining(BETWEEN_FORMS));
      tokens.add(new Token(forms, offset, now.endOffset(Math.min(length, start + size) - 1)));
    }
    return tokens;
  }

  /** The gram that starts at this symbol, or else the query's last. */
  private static String gram(QueryText query, int start, int size) {
    int length = Math.min(size, query.symbols().length);
    return new String(query.symbols(), Math.min(start, query.symbols().length - length), length);
  }
}
