package dev.fuzzysubstring.rescorer.index;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;

/** A field's grams as ordinary terms, which is how {@code match} searches them. */
public record GramTerms(String field, GramFormat format) {
  public Analyzer indexAnalyzer() {
    return analyzer(() -> new GramTokenizer(format));
  }

  public Analyzer searchAnalyzer() {
    return analyzer(() -> new QueryGramTokenizer(format));
  }

  /** Takes a token of the {@link #searchAnalyzer}. */
  public Query query(String token) {
    List<Query> forms = QueryGrams.forms(token).stream().map(this::gramQuery).toList();
    return forms.size() == 1 ? forms.get(0) : new DisjunctionMaxQuery(forms, 0);
  }

  private Query gramQuery(String gram) {
    if (gram.isEmpty()) {
      return new MatchNoDocsQuery();
    }
    Term term = new Term(field, gram);
    return gram.codePointCount(0, gram.length()) < format.size()
        ? new PrefixQuery(term)
        : new GramQuery(term);
  }

  private static Analyzer analyzer(Supplier<Tokenizer> tokenizer) {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        return new TokenStreamComponents(tokenizer.get());
      }
    };
  }

  /**
   * A term query that gives one bound for its score, not one per block. With dozens of common
   * terms, Lucene spends more on those blocks' bounds than they save.
   */
  private static final class GramQuery extends TermQuery {
    GramQuery(Term gram) {
      super(gram);
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
        throws IOException {
      return super.createWeight(
          searcher, scoreMode == ScoreMode.TOP_SCORES ? ScoreMode.COMPLETE : scoreMode, boost);
    }
  }
}
