package dev.fuzzysubstring.rescorer.index;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Collections;
import java.util.Iterator;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/** Gives the {@link QueryGrams} of its input. */
final class QueryGramTokenizer extends Tokenizer {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final GramFormat format;
  private Iterator<QueryGrams.Token> tokens = Collections.emptyIterator();
  private int textLength;

  QueryGramTokenizer(GramFormat format) {
    this.format = format;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    StringWriter query = new StringWriter();
    input.transferTo(query);
    textLength = query.getBuffer().length();
    tokens = QueryGrams.of(query.toString(), format).iterator();
  }

  @Override
  public boolean incrementToken() {
    if (!tokens.hasNext()) {
      return false;
    }
    clearAttributes();
    QueryGrams.Token token = tokens.next();
    term.append(token.text());
    offsets.setOffset(correctOffset(token.startOffset()), correctOffset(token.endOffset()));
    return true;
  }

  @Override
  public void end() throws IOException {
    super.end();
    offsets.setOffset(correctOffset(textLength), correctOffset(textLength));
  }
}
