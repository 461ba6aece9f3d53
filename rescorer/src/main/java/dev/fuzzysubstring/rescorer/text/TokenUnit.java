package dev.fuzzysubstring.rescorer.text;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Symbols are an analyzer's tokens: the query's are numbered from 1, and all others are 0. */
public final class TokenUnit implements Unit {
  private static final int TOKEN_WORK = 100;

  private interface TokenConsumer {
    void accept(BytesRef term, int start, int end);
  }

  private final Analyzer analyzer;
  private final String field;
  private final Map<BytesRef, Integer> numbers = new HashMap<>();

  public TokenUnit(Analyzer analyzer, String field, String query) {
    this.analyzer = analyzer;
    this.field = field;
    analyze(
        new BytesRef(query),
        Budget.unlimited(),
        (term, start, end) -> numbers.putIfAbsent(BytesRef.deepCopyOf(term), numbers.size() + 1));
  }

  @Override
  public void read(BytesRef text, SymbolText out) {
    out.clear(text);
    // The analyzer works on a copy in UTF-16.
    out.budget().hold(2L * text.length);
    analyze(
        text,
        out.budget(),
        (term, start, end) -> out.add(numbers.getOrDefault(term, 0), start, end));
    out.budget().hold(-2L * text.length);
  }

  @Override
  public Unit forQuery(String query) {
    return new TokenUnit(analyzer, field, query);
  }

  @Override
  public long bytes() {
    return numbers.keySet().stream().mapToLong(term -> 100 + term.length).sum();
  }

  private void analyze(BytesRef utf8, Budget budget, TokenConsumer consumer) {
    String text = Utf8.decode(utf8);
    try (TokenStream tokens = analyzer.tokenStream(field, text)) {
      TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
      PositionIncrementAttribute increment = tokens.addAttribute(PositionIncrementAttribute.class);
      OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
      tokens.reset();
      int start = 0;
      int end = 0;
      for (boolean first = true; tokens.incrementToken(); first = false) {
        budget.spend(TOKEN_WORK);
        if (first || increment.getPositionIncrement() > 0) {
          // Some token filters give offsets that go backwards, or past the text.
          start = Math.min(text.length(), Math.max(start, offsets.startOffset()));
          end = Math.min(text.length(), Math.max(Math.max(start, end), offsets.endOffset()));
          consumer.accept(term.getBytesRef(), start, end);
        }
      }
      tokens.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TokenUnit that
        && analyzer.equals(that.analyzer)
        && field.equals(that.field)
        && numbers.equals(that.numbers);
  }

  @Override
  public int hashCode() {
    return Objects.hash(analyzer, field);
  }
}
