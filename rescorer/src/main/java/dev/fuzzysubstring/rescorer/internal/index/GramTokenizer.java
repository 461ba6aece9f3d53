package dev.fuzzysubstring.rescorer.internal.index;

import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.Symbols;
import dev.fuzzysubstring.rescorer.internal.text.CharUnit;
import dev.fuzzysubstring.rescorer.internal.text.SymbolText;
import java.io.IOException;
import java.io.StringWriter;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.util.BytesRef;

/** Cuts folded text into n-grams. */
public final class GramTokenizer extends Tokenizer {
  /** Half of Lucene's least clause limit, which leaves room for the rest of a query. */
  private static final int MAX_QUERY_GRAMS = 512;

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final CharUnit unit;
  private final int size;
  private final boolean forQueries;
  private SymbolText text = emptyText();
  private int textLength;
  // Grams start at `count` of the `starts` positions from `first`, evenly spread.
  private int first;
  private int starts;
  private int count;
  private int limit;
  private int emitted;

  private GramTokenizer(GramFormat format, boolean forQueries) {
    this.unit = new CharUnit(format.ignore());
    this.size = format.size();
    this.forQueries = forQueries;
  }

  /** A gram at every position. The last ones are short, so that a prefix finds any short text. */
  public static Analyzer indexAnalyzer(GramFormat format) {
    return analyzer(format, false);
  }

  /** Whole grams, a spread of them for a long query, or the query itself if it is too short. */
  public static Analyzer searchAnalyzer(GramFormat format) {
    return analyzer(format, true);
  }

  private static Analyzer analyzer(GramFormat format, boolean forQueries) {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        return new TokenStreamComponents(new GramTokenizer(format, forQueries));
      }
    };
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    StringWriter value = new StringWriter();
    input.transferTo(value);
    textLength = value.getBuffer().length();
    unit.read(new BytesRef(value.getBuffer()), text);
    Symbols symbols = text.symbols();
    first = forQueries ? unit.trimmedStart(symbols) : 0;
    limit = forQueries ? unit.trimmedEnd(symbols) : symbols.length();
    starts = forQueries && limit > first ? Math.max(1, limit - first - size + 1) : limit - first;
    count = forQueries ? Math.min(starts, MAX_QUERY_GRAMS) : starts;
    emitted = 0;
  }

  @Override
  public boolean incrementToken() {
    if (emitted == count) {
      return false;
    }
    clearAttributes();
    int start = first + (int) ((long) emitted++ * starts / count);
    int end = Math.min(limit, start + size);
    char[] buffer = term.resizeBuffer(2 * size);
    int length = 0;
    for (int k = start; k < end; k++) {
      length += Character.toChars(text.symbols().get(k), buffer, length);
    }
    term.setLength(length);
    offsets.setOffset(
        correctOffset(text.startOffset(start)), correctOffset(text.endOffset(end - 1)));
    return true;
  }

  @Override
  public void end() throws IOException {
    super.end();
    offsets.setOffset(correctOffset(textLength), correctOffset(textLength));
  }

  @Override
  public void close() throws IOException {
    super.close();
    // Analyzers keep their tokenizers in thread-locals.
    text = emptyText();
  }

  private static SymbolText emptyText() {
    return new SymbolText(Budget.unlimited());
  }

  /** One given token. */
  static final class Single extends TokenStream {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final String token;
    private boolean emitted;

    Single(String token) {
      this.token = token;
    }

    @Override
    public void reset() {
      emitted = false;
    }

    @Override
    public boolean incrementToken() {
      if (emitted) {
        return false;
      }
      clearAttributes();
      term.append(token);
      emitted = true;
      return true;
    }
  }
}
