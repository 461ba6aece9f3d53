package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import java.io.IOException;
import java.io.StringWriter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.util.BytesRef;

/**
 * Cuts folded text into n-grams: one at every position. The last ones are short, so that a prefix
 * finds any short text.
 */
final class GramTokenizer extends Tokenizer {

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final CharUnit unit;
  private final int size;

  private SymbolText text = emptyText();
  private int textLength;

  private int emitted;

  GramTokenizer(GramFormat format) {
    this.unit = new CharUnit(format.ignore());
    this.size = format.size();
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    StringWriter value = new StringWriter();
    input.transferTo(value);
    textLength = value.getBuffer().length();
    unit.read(new BytesRef(value.getBuffer()), text);

    emitted = 0;
  }

  @Override
  public boolean incrementToken() {
    if (emitted == text.symbols().length()) {
      return false;
    }
    clearAttributes();
    int start = emitted++;
    int end = Math.min(text.symbols().length(), start + size);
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
