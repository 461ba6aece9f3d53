package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;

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

  /** A query, folded and trimmed. */
  private record Folded(SymbolText text, int first, int end) {
    static Folded of(BytesRef query, CharUnit unit) {
      SymbolText text = new SymbolText(Budget.unlimited());
      unit.read(query, text);
      return new Folded(text, unit.trimmedStart(text.symbols()), unit.trimmedEnd(text.symbols()));
    }

    String symbols(int from, int count) {
      int[] symbols = text.symbols().toArray(from, from + Math.max(0, Math.min(count, end - from)));
      return new String(symbols, 0, symbols.length);
    }
  }

  private QueryGrams() {}

  /** The one or two grams that a token stands for. */
  static List<String> forms(String token) {
    int split = token.indexOf(BETWEEN_FORMS);
    return split < 0
        ? List.of(token)
        : List.of(token.substring(0, split), token.substring(split + BETWEEN_FORMS.length()));
  }

  static List<Token> of(BytesRef query, GramFormat format) {
    int size = format.size();
    Folded now = Folded.of(query, new CharUnit(format.ignore()));
    Folded old = Folded.of(query, format.firstReleasesUnit());
    boolean differs = !now.symbols(now.first, now.end).equals(old.symbols(old.first, old.end));
    int starts = now.end > now.first ? Math.max(1, now.end - now.first - size + 1) : 0;
    int count = Math.min(starts, differs ? MAX_TERMS / 2 : MAX_TERMS);
    List<Token> tokens = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int start = now.first + (int) ((long) k * starts / count);
      int offset = now.text.startOffset(start);
      String gram = now.symbols(start, size);
      String oldGram =
          differs
              ? old.symbols(
                  Math.max(old.first, Math.min(old.text.firstSymbolFrom(offset), old.end - size)),
                  size)
              : gram;
      tokens.add(
          new Token(
              oldGram.equals(gram) ? gram : gram + BETWEEN_FORMS + oldGram,
              offset,
              now.text.endOffset(Math.min(now.end, start + size) - 1)));
    }
    return tokens;
  }
}
