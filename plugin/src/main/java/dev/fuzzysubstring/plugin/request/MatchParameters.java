package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.engine.Algorithm;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.plugin.field.MappedText;
import dev.fuzzysubstring.plugin.field.NestedScopes;
import dev.fuzzysubstring.plugin.field.TextResolver;
import dev.fuzzysubstring.plugin.mapper.SubstringFieldType;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.plugin.shard.ShardSearch;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.pattern.CommonWords;
import dev.fuzzysubstring.rescorer.pattern.CostRule;
import dev.fuzzysubstring.rescorer.pattern.Dictionary;
import dev.fuzzysubstring.rescorer.pattern.Near;
import dev.fuzzysubstring.rescorer.pattern.PatternList;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import dev.fuzzysubstring.rescorer.pattern.Spec;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.TokenUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that the rescorer, the query and {@code ext} share, checked against each other.
 */
final class MatchParameters {
  private enum SymbolUnit {
    CHAR,
    TOKEN
  }

  private enum Metric {
    LCS,
    LEVENSHTEIN,
    NAME
  }

  /**
   * A clause's own objects for one field: its query, weight and scorer, and the way to its text.
   */
  private static final long BYTES_PER_FIELD = 2 << 10;

  private final Parameters given;
  private final List<BoostedField> fields;
  private final String query;

  /** Null for a lone query. */
  private final @Nullable List<PatternList.Entry> entries;

  private final int maxMatches;
  private final Criteria criteria;
  private final double penalty;

  /** Null for tokens, whose unit needs an analyzer. */
  private final @Nullable Spec charSpec;

  /** Fails on all that is wrong at a glance. It runs on network threads. */
  MatchParameters(Parameters given, Set<Parameter> accepted, NodeState node) {
    Limits limits = node.limits();
    given.requireKnown(accepted);
    this.given = given;
    fields = BoostedField.of(given);
    query = given.has(Parameter.QUERIES) ? "" : given.required(Parameter.QUERY);
    maxMatches = given.get(Parameter.MAX_MATCHES, Integer.class).orElse(1);
    limits.checkMatches(maxMatches);
    boolean isName = given.choice(Parameter.METRIC, Metric.class).orElse(null) == Metric.NAME;
    boolean wholeWords = given.get(Parameter.WHOLE_WORDS, Boolean.class).orElse(isName);
    if (isName && !wholeWords) {
      given.refuse(Parameter.WHOLE_WORDS, "cannot be false under [metric] name");
    }
    List<String> exclude = given.strings(Parameter.EXCLUDE);
    entries =
        given
            .get(Parameter.QUERIES, List.class)
            .map(list -> QueriesParameter.entries((List<?>) list, wholeWords, limits))
            .orElse(null);
    limits.checkExclude(exclude, wholeWords);
    if (entries == null) {
      limits.checkQuery(query, given.has(Parameter.MIN_SHARED));
    } else {
      Stream.of(Parameter.QUERY, Parameter.MIN_SHARED, Parameter.ALGORITHM)
          .forEach(other -> given.refuse(other, "cannot go with [queries]"));
    }
    if (given.has(Parameter.NEAR)) {
      Near.requireValid(
          given.get(Parameter.NEAR, Integer.class).orElseThrow(),
          entries == null ? 0 : entries.size());
    } else if (entries != null) {
      given.refuse(Parameter.NUM_CANDIDATES, "cannot go with [queries], except under [near]");
    }
    criteria = criteria(given);
    penalty = given.get(Parameter.COMMON_WORD_PENALTY, Double.class).orElse(0.0);
    CommonWords.requireValid(penalty);
    if (penalty > 0 && !wholeWords) {
      given.refuse(Parameter.COMMON_WORD_PENALTY, "needs [whole_words]");
    }
    if (given.choice(Parameter.UNIT, SymbolUnit.class).orElse(SymbolUnit.CHAR) == SymbolUnit.CHAR) {
      given.refuse(Parameter.ANALYZER, "needs [unit] token");
      Set<Ignore> ignore =
          given
              .get(Parameter.IGNORE, List.class)
              .map(names -> Names.parseIgnore(Parameter.IGNORE, names))
              .orElseGet(Ignore::defaults);
      List<CostRule> costs =
          given.get(Parameter.COSTS, List.class).map(CostsParameter::rules).orElse(List.of());
      charSpec = new Spec(query, new CharUnit(ignore), criteria, wholeWords, costs, exclude);
    } else if (isName) {
      throw new IllegalArgumentException("[metric] name needs [unit] char");
    } else {
      given.refuse(
          Parameter.IGNORE, "needs [unit] char; with tokens, the analyzer decides what counts");
      given.refuse(Parameter.WHOLE_WORDS, "needs [unit] char; tokens are whole already");
      given.refuse(Parameter.COSTS, "needs [unit] char");
      charSpec = null;
    }
  }

  /** A clause for each field, charged to the search. Fails on what is wrong for this index. */
  List<Clause> bind(SearchExecutionContext context, ShardSearch search, @Nullable String name) {
    Map<Spec, Sought> compiled = new HashMap<>();
    List<Clause> clauses = new ArrayList<>();
    for (BoostedField field : fields) {
      search.keep(BYTES_PER_FIELD);
      boolean absent =
          !context.isFieldMapped(field.name())
              && given.get(Parameter.IGNORE_UNMAPPED, Boolean.class).orElse(false);
      MappedText text =
          absent ? MappedText.absent(field.name()) : TextResolver.resolve(field.name(), context);
      Sought sought =
          charSpec == null
              ? compile(tokenSpec(text, absent, context), search)
              : compiled.computeIfAbsent(
                  absent ? charSpec : onField(charSpec, text, context),
                  spec -> compile(spec, search));
      if (penalty > 0 && !absent) {
        Dictionary words =
            search.compiled().dictionary(TextResolver.wordsField(text, context), context);
        sought = sought.penalising(new CommonWords(penalty, words));
      }
      clauses.add(
          new Clause(
              field.name(),
              clauses.size(),
              field.boost(),
              text,
              sought,
              absent ? 0 : maxMatches,
              name));
    }
    return clauses;
  }

  /** As {@link #bind}, for clauses that run on the documents of the context's own nested level. */
  List<Clause> bindInScope(SearchExecutionContext context, ShardSearch search) {
    List<Clause> clauses =
        bind(context, search, given.get(Parameter.NAME, String.class).orElse(null));
    misplacement(clauses, context)
        .ifPresent(
            error -> {
              throw error;
            });
    return clauses;
  }

  /** The error for the first clause whose field is on another nested level than the context. */
  static Optional<IllegalArgumentException> misplacement(
      List<Clause> clauses, SearchExecutionContext context) {
    return clauses.stream()
        .filter(clause -> context.isFieldMapped(clause.field()))
        .flatMap(clause -> NestedScopes.misplacement(clause.text(), context).stream())
        .findFirst();
  }

  boolean comparesChars() {
    return charSpec != null;
  }

  /** A field's {@code search_ignore} holds where the request gives no {@code ignore}. */
  private Spec onField(Spec spec, MappedText text, SearchExecutionContext context) {
    Set<Ignore> own =
        !given.has(Parameter.IGNORE)
                && context.getFieldType(text.name()) instanceof SubstringFieldType type
            ? type.searchIgnore()
            : null;
    return own == null
        ? spec
        : new Spec(
            query, new CharUnit(own), criteria, spec.wholeWords(), spec.costs(), spec.exclude());
  }

  private Spec tokenSpec(MappedText text, boolean absent, SearchExecutionContext context) {
    // With no analyzer to ask, the query is one token, which [min_shared] would refuse.
    Analyzer analyzer = absent ? Lucene.KEYWORD_ANALYZER : analyzer(context, text);
    return new Spec(
        query, new TokenUnit(analyzer, text.name(), query), absent ? Criteria.lcs() : criteria);
  }

  private Sought compile(Spec spec, ShardSearch search) {
    if (entries == null) {
      return search.compiled().pattern(spec);
    }
    return given
        .get(Parameter.NEAR, Integer.class)
        .map(distance -> search.compiled().near(spec, entries, distance))
        .orElseGet(() -> search.compiled().list(spec, entries, comparesChars()));
  }

  private Analyzer analyzer(SearchExecutionContext context, MappedText text) {
    String name = given.get(Parameter.ANALYZER, String.class).orElse(null);
    if (name == null) {
      return TextResolver.analyzer(text.name(), context);
    }
    Analyzer analyzer = context.getIndexAnalyzers().get(name);
    if (analyzer == null) {
      throw new IllegalArgumentException(
          "[analyzer] must name an analyzer of the index, got [" + name + "]");
    }
    return analyzer;
  }

  private static Criteria criteria(Parameters given) {
    Optional<Double> maxEdits =
        given.get(Parameter.MAX_EDITS, Number.class).map(Number::doubleValue);
    boolean transpositions = given.get(Parameter.TRANSPOSITIONS, Boolean.class).orElse(false);
    if (maxEdits.orElse(0.0) % 1 != 0 && !given.has(Parameter.COSTS)) {
      given.refuse(Parameter.MAX_EDITS, "must be a whole number, unless there are [costs]");
    }
    Metric metric =
        given
            .choice(Parameter.METRIC, Metric.class)
            .orElse(
                maxEdits.isPresent() || transpositions || given.has(Parameter.COSTS)
                    ? Metric.LEVENSHTEIN
                    : Metric.LCS);
    if (metric == Metric.LCS) {
      given.refuse(Parameter.MAX_EDITS, "needs [metric] levenshtein");
      given.refuse(Parameter.COSTS, "needs [metric] levenshtein or name");
    } else if (metric == Metric.NAME) {
      Stream.of(Parameter.MAX_EDITS, Parameter.MIN_SHARED, Parameter.MIN_PIECE, Parameter.MAX_GAP)
          .forEach(other -> given.refuse(other, "cannot go with [metric] name"));
    } else if (maxEdits.isPresent()) {
      given.refuse(
          Parameter.MIN_SIMILARITY, "cannot go with [max_edits], which stands in its place");
    }
    Criteria criteria =
        switch (metric) {
          case LCS -> Criteria.lcs();
          case LEVENSHTEIN -> maxEdits.map(Criteria::withinEdits).orElseGet(Criteria::levenshtein);
          case NAME -> Criteria.name();
        };
    criteria = transpositions ? criteria.withTranspositions() : criteria;
    criteria =
        given
            .get(Parameter.MIN_SIMILARITY, Double.class)
            .map(criteria::withMinSimilarity)
            .orElse(criteria);
    criteria =
        given
            .get(Parameter.GAP_PENALTY, Double.class)
            .map(criteria::withGapPenalty)
            .orElse(criteria);
    criteria =
        given.get(Parameter.MAX_SPAN, Integer.class).map(criteria::withMaxSpan).orElse(criteria);
    if (given.has(Parameter.MIN_SHARED)) {
      Stream.of(Parameter.MAX_SPAN, Parameter.ALGORITHM)
          .forEach(other -> given.refuse(other, "cannot go with [min_shared]"));
      criteria =
          criteria.withMinShared(given.get(Parameter.MIN_SHARED, Integer.class).orElseThrow());
    }
    criteria =
        given.get(Parameter.MIN_PIECE, Integer.class).map(criteria::withMinPiece).orElse(criteria);
    criteria =
        given.get(Parameter.MAX_GAP, Integer.class).map(criteria::withMaxGap).orElse(criteria);
    return given
        .choice(Parameter.ALGORITHM, Algorithm.class)
        .map(criteria::withAlgorithm)
        .orElse(criteria);
  }
}
