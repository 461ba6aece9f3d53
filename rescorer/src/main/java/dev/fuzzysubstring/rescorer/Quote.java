package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.metrics.EditDistance;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * Where a text holds a quote, however badly. Offsets are UTF-16 units, and the end is exclusive.
 *
 * <pre>{@code
 * Quote.find("old lantern", "an Old Lantrn oil"); // "Old Lantrn", at 3 to 13, with 1 edit
 * }</pre>
 *
 * @param text exactly the slice that the offsets name
 * @param edits how many symbols must be added, removed or replaced to make it the quote, after
 *     folding. A pattern's costs and transpositions count only in the similarity.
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
    return best(pattern, text)
        .map(
            best ->
                of(
                    pattern.compiled().pattern(best.entry()),
                    text,
                    fold(pattern, text),
                    best.span().found()));
  }

  /**
   * A passage that a query and a text have in common.
   *
   * @param quote where the text has it, and how far that is from the part of the query
   * @param shared its length if it is an exact copy, and less for each difference
   */
  public record Shared(Quote quote, int queryStartOffset, int queryEndOffset, float shared) {}

  /**
   * The best passage that a part of the query shares with the text, under the same defaults.
   *
   * @throws IllegalArgumentException if the query is shorter than {@code minShared}
   */
  public static Optional<Shared> findShared(String query, String text, int minShared) {
    return findShared(
        FuzzyPattern.ofChars(query, Ignore.defaults(), Criteria.lcs().withMinShared(minShared)),
        text);
  }

  /** The same by a pattern's own rules, whose criteria must have {@link Criteria#withMinShared}. */
  public static Optional<Shared> findShared(FuzzyPattern pattern, String text) {
    return findShared(pattern, text, List::of).stream().findFirst();
  }

  /**
   * The pieces of that passage, in the order of the text; none if there is no passage. It is one
   * piece unless the criteria have {@link Criteria#withMinPiece}.
   */
  public static List<Shared> findPieces(FuzzyPattern pattern, String text) {
    return findShared(pattern, text, Found::pieces);
  }

  private static List<Shared> findShared(
      FuzzyPattern pattern, String text, Function<Found, List<Found>> wanted) {
    if (pattern.compiled().spec().criteria().minShared() == 0) {
      throw new IllegalArgumentException("a shared passage needs criteria with [min_shared]");
    }
    CompiledPattern compiled = pattern.compiled().pattern(0);
    SymbolText folded = fold(pattern, text);
    return best(pattern, text).stream()
        .flatMap(best -> wanted.apply(best.span().found()).stream())
        .map(
            span ->
                new Shared(
                    of(compiled, text, folded, span),
                    compiled.partOf(span).start(),
                    compiled.partOf(span).end(),
                    Objects.requireNonNull(span.part()).shared()))
        .toList();
  }

  private static Optional<DocumentMatcher.Best> best(FuzzyPattern pattern, String text) {
    Sought sought = pattern.compiled();
    return DocumentMatcher.best(
            sought, List.of(Utf8.encode(text)), sought.loose(Guard.NONE), Guard.NONE)
        .stream()
        .findFirst();
  }

  private static SymbolText fold(FuzzyPattern pattern, String text) {
    SymbolText folded = new SymbolText(Budget.unlimited());
    pattern.compiled().unit().read(Utf8.encode(text), folded);
    return folded;
  }

  private static Quote of(CompiledPattern pattern, String text, SymbolText folded, Found span) {
    int edits =
        EditDistance.of(
            pattern.symbolsOf(span), folded.symbols().toArray(span.start(), span.end()));
    int start = folded.startOffset(span.start());
    int end = folded.endOffset(span.end() - 1);
    return new Quote(start, end, text.substring(start, end), span.ownSimilarity(), edits);
  }
}
