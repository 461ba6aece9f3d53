package dev.fuzzysubstring.plugin.mapper;

import dev.fuzzysubstring.plugin.Compat;
import dev.fuzzysubstring.plugin.FuzzySubstringPlugin;
import dev.fuzzysubstring.plugin.field.TextResolver;
import dev.fuzzysubstring.plugin.field.VisibleText;
import dev.fuzzysubstring.rescorer.internal.index.GramFormat;
import dev.fuzzysubstring.rescorer.internal.index.GramQuery;
import dev.fuzzysubstring.rescorer.internal.index.GramTokenizer;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.lucene.BytesRefs;
import org.elasticsearch.index.analysis.AnalyzerScope;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/** Answers {@code match} and {@code exists} from the n-grams. */
public final class SubstringFieldType extends Compat.BaseFieldType {
  private final GramFormat format;

  SubstringFieldType(String name, GramFormat format, Map<String, String> meta) {
    super(name, searchInfo(format), meta);
    this.format = format;
  }

  public GramFormat format() {
    return format;
  }

  @Override
  public String typeName() {
    return FuzzySubstringPlugin.NAME;
  }

  @Override
  public boolean isAggregatable() {
    return false;
  }

  @Override
  public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String valueFormat) {
    return SourceValueFetcher.toString(name(), context, valueFormat);
  }

  @Override
  public Query termQuery(Object value, @Nullable SearchExecutionContext context) {
    String gram = BytesRefs.toString(value);
    if (gram.isEmpty() || hasHiddenParent(context)) {
      return new MatchNoDocsQuery();
    }
    Term term = new Term(name(), gram);
    return gram.codePointCount(0, gram.length()) < format.size()
        ? new PrefixQuery(term)
        : new GramQuery(term);
  }

  @Override
  public Query existsQuery(SearchExecutionContext context) {
    return hasHiddenParent(context) ? new MatchNoDocsQuery() : super.existsQuery(context);
  }

  /** The grams would spell out a field that field-level security hides. */
  private boolean hasHiddenParent(@Nullable SearchExecutionContext context) {
    if (context == null || context.getIndexReader() == null) {
      return false;
    }
    VisibleText.Original root =
        VisibleText.Original.of(TextResolver.rootOf(name(), context), context);
    return context.getIndexReader().leaves().stream()
        .map(LeafReaderContext::reader)
        .anyMatch(
            reader ->
                reader.getFieldInfos().fieldInfo(name()) != null && root.mayBeHiddenIn(reader));
  }

  private static TextSearchInfo searchInfo(GramFormat format) {
    NamedAnalyzer analyzer =
        new NamedAnalyzer(
            FuzzySubstringPlugin.NAME, AnalyzerScope.INDEX, GramTokenizer.searchAnalyzer(format));
    return new TextSearchInfo(GramFormat.FIELD_TYPE, null, analyzer, analyzer);
  }
}
