package dev.fuzzysubstring.plugin.mapper;

import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import dev.fuzzysubstring.rescorer.index.GramTerms;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.index.PassageSimilarity;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.similarities.Similarity;
import org.elasticsearch.common.lucene.BytesRefs;
import org.elasticsearch.index.analysis.AnalyzerScope;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.fielddata.FieldDataContext;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.similarity.SimilarityProvider;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code match} and {@code exists} from the n-grams.
 *
 * <p>It is a string field, as {@code _analyze} requires. It does not declare its terms, or {@code
 * more_like_this} would pick them up unasked.
 */
public final class SubstringFieldType extends WordlessFieldType {
  private final GramFormat format;
  private final @Nullable Set<Ignore> searchIgnore;

  SubstringFieldType(
      String name,
      GramFormat format,
      @Nullable Set<Ignore> searchIgnore,
      Similarity ofIndex,
      Map<String, String> meta) {
    super(name, searchInfo(name, format, ofIndex), meta);
    this.format = format;
    this.searchIgnore = searchIgnore;
  }

  /** What a request ignores unless it says otherwise, or null if the mapping does not say. */
  public @Nullable Set<Ignore> searchIgnore() {
    return searchIgnore;
  }

  public GramFormat format() {
    return format;
  }

  @Override
  public String typeName() {
    return Names.PLUGIN;
  }

  @Override
  public boolean isSearchable() {
    return true;
  }

  /**
   * Keeps the grams out of field patterns and default fields. Naming the field still reaches it.
   */
  @Override
  public boolean mayExistInIndex(SearchExecutionContext context) {
    return false;
  }

  @Override
  public IndexFieldData.Builder fielddataBuilder(FieldDataContext context) {
    return (cache, breakers) -> new SubstringFieldData(new IndexedText(name(), format), context);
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
    return hasHiddenParent(context)
        ? new MatchNoDocsQuery()
        : new GramTerms(name(), format).query(BytesRefs.toString(value));
  }

  @Override
  public Query termsQuery(Collection<?> values, @Nullable SearchExecutionContext context) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    values.forEach(value -> any.add(termQuery(value, context), BooleanClause.Occur.SHOULD));
    return new ConstantScoreQuery(any.build());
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
    String name = Origin.rootOf(name(), context);
    Origin root = Origin.of(name, context.getFieldType(name));
    // This runs for every gram, and as a rule the first segment settles it.
    for (LeafReaderContext leaf : context.getIndexReader().leaves()) {
      if (root.isShownIn(leaf.reader())) {
        return false;
      } else if (leaf.reader().getFieldInfos().fieldInfo(name()) != null
          && root.mayBeHiddenIn(leaf.reader())) {
        return true;
      }
    }
    return false;
  }

  private static TextSearchInfo searchInfo(String name, GramFormat format, Similarity ofIndex) {
    NamedAnalyzer analyzer = named(new GramTerms(name, format).searchAnalyzer(), format);
    SimilarityProvider similarity =
        format.passages()
            ? new SimilarityProvider(Names.PLUGIN, new PassageSimilarity(ofIndex))
            : null;
    return new TextSearchInfo(GramFormat.FIELD_TYPE, similarity, analyzer, analyzer);
  }

  /** Elasticsearch takes analyzers of one name for equal, so the name tells the format. */
  static NamedAnalyzer named(Analyzer analyzer, GramFormat format) {
    String name = Names.PLUGIN + "(" + format.size() + ", " + new TreeSet<>(format.ignore()) + ")";
    return new NamedAnalyzer(name, AnalyzerScope.INDEX, analyzer);
  }
}
