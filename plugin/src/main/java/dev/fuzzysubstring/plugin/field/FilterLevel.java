package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.plugin.insides.InnerQueries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.elasticsearch.common.lucene.search.function.FunctionScoreQuery;
import org.elasticsearch.common.lucene.search.function.ScoreFunction;
import org.elasticsearch.index.mapper.FieldNamesFieldMapper;
import org.elasticsearch.index.mapper.IdFieldMapper;
import org.elasticsearch.index.query.MoreLikeThisQueryBuilder;
import org.elasticsearch.index.query.NestedQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.ScriptQueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.query.functionscore.DecayFunctionBuilder;
import org.elasticsearch.index.query.functionscore.FieldValueFactorFunctionBuilder;
import org.elasticsearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.elasticsearch.index.query.functionscore.ScoreFunctionBuilder;
import org.elasticsearch.index.query.functionscore.ScriptScoreFunctionBuilder;
import org.elasticsearch.index.search.ESToParentBlockJoinQuery;
import org.elasticsearch.script.Script;
import org.jspecify.annotations.Nullable;

/**
 * Tells which documents a query of {@code filter} is about: those that have the text, or those of a
 * level above. A level is a nested path, or null for whole documents.
 */
final class FilterLevel {
  private final QueryBuilder builder;
  private final MappedText text;
  private final SearchExecutionContext context;

  FilterLevel(QueryBuilder builder, MappedText text, SearchExecutionContext context) {
    this.builder = builder;
    this.text = text;
    this.context = context;
  }

  /** Whether its {@code nested} queries are all on objects within those that have the text. */
  boolean joinsFromBelow() {
    if (text.nestedPath() == null) {
      return false;
    }
    List<String> paths =
        partsOf(builder)
            .filter(NestedQueryBuilder.class::isInstance)
            .map(nested -> ((NestedQueryBuilder) nested).path())
            .toList();
    return !paths.isEmpty()
        && paths.stream().allMatch(path -> path.startsWith(text.nestedPath() + "."));
  }

  /** The level of the filter, going by the fields of the query that was built from it. */
  @Nullable String of(Query filter) {
    Set<@Nullable String> levels = new HashSet<>();
    Fields fields = new Fields(levels);
    filter.visit(fields);
    for (int k = 0;
        levels.isEmpty() && text.nestedPath() != null && k < fields.ofFunctions.size();
        k++) {
      fields.ofFunctions.get(k).visit(fields);
    }
    if (levels.isEmpty() && text.nestedPath() != null) {
      addUnseen(levels);
    }
    // Fields of unrelated objects, as a pattern takes in, are empty on every level that could be
    // meant.
    boolean unrelated = levels.removeIf(level -> !NestedScopes.encloses(level, text.nestedPath()));
    if (levels.size() > 1 || (unrelated && levels.isEmpty())) {
      throw new IllegalArgumentException(
          "each query of [filter] must be on the documents that have ["
              + text.name()
              + "], or on one level above them; give an array for several levels, and a [nested]"
              + " query for other objects");
    }
    return levels.isEmpty() ? null : levels.iterator().next();
  }

  /** Adds the deepest level of the fields that the filter names, but does not show to Lucene. */
  private void addUnseen(Set<@Nullable String> levels) {
    List<String> names = partsOf(builder).flatMap(FilterLevel::unseenFields).toList();
    context.nestedLookup().getNestedMappers().keySet().stream()
        .filter(path -> NestedScopes.encloses(path, text.nestedPath()))
        .filter(path -> names.stream().anyMatch(name -> name.startsWith(path + ".")))
        .max(Comparator.comparingInt(String::length))
        .ifPresent(levels::add);
  }

  /** A query and all within it, but for what is inside {@code nested} ones. */
  private static Stream<QueryBuilder> partsOf(QueryBuilder query) {
    return query instanceof NestedQueryBuilder
        ? Stream.of(query)
        : Stream.concat(
            Stream.of(query), InnerQueries.of(query).stream().flatMap(FilterLevel::partsOf));
  }

  private static Stream<String> unseenFields(QueryBuilder query) {
    if (query instanceof MoreLikeThisQueryBuilder like && like.fields() != null) {
      return Stream.of(like.fields());
    } else if (query instanceof FunctionScoreQueryBuilder functions) {
      return Stream.of(functions.filterFunctionBuilders())
          .flatMap(next -> fieldsOf(next.getScoreFunction()));
    }
    return query instanceof ScriptQueryBuilder script ? stringsOf(script.script()) : Stream.empty();
  }

  private static Stream<String> fieldsOf(ScoreFunctionBuilder<?> function) {
    if (function instanceof FieldValueFactorFunctionBuilder factor) {
      return Stream.of(factor.fieldName());
    } else if (function instanceof DecayFunctionBuilder<?> decay) {
      return Stream.of(decay.getFieldName());
    }
    return function instanceof ScriptScoreFunctionBuilder script
        ? stringsOf(script.getScript())
        : Stream.empty();
  }

  /** A script names its fields in quotes, or in its parameters. */
  private static Stream<String> stringsOf(Script script) {
    return Stream.concat(
        Stream.of(script.getIdOrCode().split("['\"]", -1)),
        script.getParams().values().stream().map(String::valueOf));
  }

  private final class Fields extends QueryVisitor {
    private final Set<@Nullable String> levels;

    /** The filters of functions, which a visit passes by. */
    final List<Query> ofFunctions = new ArrayList<>();

    Fields(Set<@Nullable String> levels) {
      this.levels = levels;
    }

    @Override
    public boolean acceptField(String field) {
      if (field.equals(FieldNamesFieldMapper.NAME)) {
        return true;
      }
      // Nested objects have their document's id too.
      if (!field.equals(IdFieldMapper.NAME)) {
        String path = context.nestedLookup().getNestedParent(field);
        boolean inRoot =
            !NestedScopes.encloses(path, text.nestedPath())
                && NestedScopes.isIndexedIn(null, path, context.nestedLookup());
        levels.add(inRoot ? null : path);
      }
      return false;
    }

    /** {@code exists} asks for a field without norms or doc values by a term of its name. */
    @Override
    public void consumeTerms(Query query, Term... terms) {
      Stream.of(terms)
          .filter(term -> term.field().equals(FieldNamesFieldMapper.NAME))
          .forEach(term -> acceptField(term.text()));
    }

    @Override
    public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
      if (parent instanceof ESToParentBlockJoinQuery nested) {
        levels.add(nested.getPath());
        return EMPTY_VISITOR;
      } else if (parent instanceof FunctionScoreQuery scored) {
        for (ScoreFunction function : scored.getFunctions()) {
          if (function instanceof FunctionScoreQuery.FilterScoreFunction filtered) {
            ofFunctions.add(filtered.filter);
          }
        }
      }
      return this;
    }
  }
}
