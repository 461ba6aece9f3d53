package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.internal.prune.EditDistance;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.BytesRef;

/**
 * Where a text holds a quote, however badly. Offsets are UTF-16 units, and the end is exclusive.
 *
 * <pre>{@code
 * Quote.find("old lantern", "an Old Lantrn oil"); // "Old Lantrn", at 3 to 13, with 1 edit
 * }</pre>
 *
 * @param text exactly the slice that the offsets name
 * @param edits how many symbols must be added, removed or replaced to make it the quote, after
 *     folding
 */
public record Quote(int startOffset, int endOffset, String text, float similarity, int edits) {
  /**
   * The best span, if one is at least 0.7 similar. Case, accents, typography and extra spaces do
   * not count.
   */
  public static Optional<Quote> find(String quote, String text) {
    return find(FuzzyPattern.of(quote), text);
  }

  /** The best span by a pattern's own rules. */
  public static Optional<Quote> find(FuzzyPattern pattern, String text) {
    CompiledPattern compiled = pattern.compiled();
    BytesRef value = Utf8.encode(text);
    return new DocumentMatcher(compiled, Guard.NONE)
        .find(List.of(value), 1, false).stream()
            .findFirst()
            .map(
                span -> {
                  SymbolText folded = new SymbolText(Budget.unlimited());
                  compiled.unit().read(value, folded);
                  int edits =
                      EditDistance.of(
                          compiled.symbols(),
                          folded.symbols().toArray(span.found().start(), span.found().end()));
                  int start = span.offsets().start();
                  int end = span.offsets().end();
                  return new Quote(
                      start, end, text.substring(start, end), span.similarity(), edits);
                });
  }
}
