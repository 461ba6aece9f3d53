package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.insides.ComputedTerms;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.shard.ClauseQuery;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.apache.lucene.search.Query;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.common.util.CachedSupplier;
import org.elasticsearch.index.query.QueryRewriteContext;
import org.elasticsearch.search.aggregations.AbstractAggregationBuilder;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.AggregatorFactory;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.jspecify.annotations.Nullable;

/** The {@code fuzzy_substring} aggregation of a request: a bucket for each spelling or entry. */
public final class SubstringAggregationBuilder
    extends AbstractAggregationBuilder<SubstringAggregationBuilder> {
  private enum By {
    SPELLING,
    QUERY
  }

  private static final Set<Parameter> ACCEPTED =
      Parameter.matchAnd(Parameter.BY, Parameter.SIZE, Parameter.SHARD_SIZE);

  private final Parameters parameters;
  private final NodeState node;

  /** Made and checked once, though each shard rewrites and builds the aggregation. */
  private final Supplier<SubstringQueryBuilder> clause = CachedSupplier.wrap(this::check);

  public SubstringAggregationBuilder(String name, XContentParser parser, NodeState node)
      throws IOException {
    super(name);
    this.parameters = Parameters.parse(parser, ACCEPTED);
    this.node = node;
  }

  public SubstringAggregationBuilder(StreamInput in, NodeState node) throws IOException {
    super(in);
    this.parameters = Parameters.read(in);
    this.node = node;
  }

  private SubstringAggregationBuilder(
      SubstringAggregationBuilder original,
      AggregatorFactories.Builder children,
      Map<String, Object> metadata) {
    super(original, children, metadata);
    this.parameters = original.parameters;
    this.node = original.node;
  }

  @Override
  protected AggregationBuilder shallowCopy(
      AggregatorFactories.Builder children, Map<String, Object> metadata) {
    return new SubstringAggregationBuilder(this, children, metadata);
  }

  /** Checks the values here, and not while parsing, so that an item of _msearch fails alone. */
  @Override
  protected AggregationBuilder doRewrite(QueryRewriteContext context) {
    var unused = clause.get();
    return this;
  }

  private SubstringQueryBuilder check() {
    boolean byQuery = isByQuery();
    if (!new MatchParameters(parameters, ACCEPTED, node).comparesChars() && !byQuery) {
      parameters.refuse(
          Parameter.UNIT, "must be char in an aggregation, since tokens have no spelling");
    }
    parameters.refuse(Parameter.MIN_SHARED, "cannot go in an aggregation");
    for (Parameter size : List.of(Parameter.SIZE, Parameter.SHARD_SIZE)) {
      if (parameters.get(size, Integer.class).orElse(1) < 1) {
        parameters.refuse(size, "must be 1 or more");
      }
    }
    Parameters match =
        (byQuery ? QueriesParameter.asList(parameters) : parameters)
            .without(Parameter.BY)
            .without(Parameter.SIZE)
            .without(Parameter.SHARD_SIZE)
            .without(Parameter.NAME);
    return new SubstringQueryBuilder(match, node);
  }

  /** Slices of a shard would each cut their buckets short, so they keep all, if those are light. */
  @Override
  public boolean supportsParallelCollection(ToLongFunction<String> cardinalities) {
    return getSubAggregations().isEmpty() && !parameters.has(Parameter.SHARD_SIZE);
  }

  @Override
  protected AggregatorFactory doBuild(
      AggregationContext context, AggregatorFactory parent, AggregatorFactories.Builder children)
      throws IOException {
    Query clauses = context.buildQuery(clause.get());
    ComputedTerms terms =
        new ComputedTerms(name, ClauseQuery.keysOf(clauses, context.searcher(), isByQuery()));
    Optional.ofNullable(metadata).ifPresent(terms::setMetadata);
    parameters.get(Parameter.SIZE, Integer.class).ifPresent(terms::size);
    parameters.get(Parameter.SHARD_SIZE, Integer.class).ifPresent(terms::shardSize);
    if (context.searcher().getSlices().length > 1) {
      terms.shardSize(Integer.MAX_VALUE);
    }
    return terms.factory(context, parent, children);
  }

  private boolean isByQuery() {
    return parameters.choice(Parameter.BY, By.class).orElse(By.SPELLING) == By.QUERY;
  }

  @Override
  public BucketCardinality bucketCardinality() {
    return BucketCardinality.MANY;
  }

  @Override
  public boolean supportsSampling() {
    return true;
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    parameters.writeTo(out);
  }

  @Override
  protected XContentBuilder internalXContent(XContentBuilder builder, Params params)
      throws IOException {
    return builder.map(parameters.values());
  }

  @Override
  public String getType() {
    return Names.PLUGIN;
  }

  @Override
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.fromId(0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringAggregationBuilder that
        && super.equals(that)
        && parameters.equals(that.parameters);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), parameters);
  }
}
