package dev.fuzzysubstring.plugin.mapper;

import dev.fuzzysubstring.plugin.compat.BaseFieldType;
import java.util.Map;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.unit.Fuzziness;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/** A string field whose terms are not words, so that queries for parts of words make no sense. */
abstract class WordlessFieldType extends BaseFieldType {
  WordlessFieldType(String name, TextSearchInfo search, Map<String, String> meta) {
    super(name, search, meta);
  }

  @Override
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      SearchExecutionContext context,
      MultiTermQuery.@Nullable RewriteMethod method) {
    throw refusal("fuzzy");
  }

  @Override
  public Query prefixQuery(
      String value,
      MultiTermQuery.@Nullable RewriteMethod method,
      boolean caseInsensitive,
      SearchExecutionContext context) {
    throw refusal("prefix");
  }

  @Override
  public Query wildcardQuery(
      String value,
      MultiTermQuery.@Nullable RewriteMethod method,
      boolean caseInsensitive,
      SearchExecutionContext context) {
    throw refusal("wildcard");
  }

  @Override
  public Query normalizedWildcardQuery(
      String value, MultiTermQuery.@Nullable RewriteMethod method, SearchExecutionContext context) {
    throw refusal("wildcard");
  }

  @Override
  public Query regexpQuery(
      String value,
      int syntaxFlags,
      int matchFlags,
      int maxStates,
      MultiTermQuery.@Nullable RewriteMethod method,
      SearchExecutionContext context) {
    throw refusal("regexp");
  }

  @Override
  public Query rangeQuery(
      @Nullable Object lower,
      @Nullable Object upper,
      boolean includeLower,
      boolean includeUpper,
      SearchExecutionContext context) {
    throw refusal("range");
  }

  @Override
  public Query termQueryCaseInsensitive(Object value, SearchExecutionContext context) {
    throw refusal("case-insensitive term");
  }

  private IllegalArgumentException refusal(String kind) {
    return new IllegalArgumentException(
        "[%s] has type [%s], which takes no %s queries; use a text or keyword field"
            .formatted(name(), typeName(), kind));
  }
}
