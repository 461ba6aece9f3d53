package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.plugin.shard.ShardSearch;
import dev.fuzzysubstring.plugin.shard.SubstringRescoreContext;
import dev.fuzzysubstring.rescorer.search.Formula;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.common.util.CachedSupplier;
import org.elasticsearch.index.query.QueryRewriteContext;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.rescore.RescoreContext;
import org.elasticsearch.search.rescore.RescorerBuilder;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.jspecify.annotations.Nullable;

/** The {@code fuzzy_substring} rescorer of a request. */
public final class SubstringRescorerBuilder extends RescorerBuilder<SubstringRescorerBuilder> {
  private static final Set<Parameter> ACCEPTED =
      Parameter.matchAnd(
          Parameter.SCORE_MODE,
          Parameter.TIE_BREAKER,
          Parameter.QUERY_WEIGHT,
          Parameter.RESCORE_QUERY_WEIGHT);

  private static final String BY_SIMILARITY = "similarity";

  private final Parameters parameters;
  private final NodeState node;
  private final Supplier<MatchParameters> match = CachedSupplier.wrap(this::check);

  public SubstringRescorerBuilder(XContentParser parser, NodeState node) throws IOException {
    this.parameters = Parameters.parse(parser, ACCEPTED);
    this.node = node;
  }

  public SubstringRescorerBuilder(StreamInput in, NodeState node) throws IOException {
    super(in);
    this.parameters = Parameters.read(in);
    this.node = node;
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    parameters.writeTo(out);
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    builder.field(Names.PLUGIN, parameters.values());
  }

  @Override
  protected RescoreContext innerBuildContext(int windowSize, SearchExecutionContext context) {
    if (windowSize < 0) {
      throw new IllegalArgumentException(
          "[window_size] must be 0 or more, got [" + windowSize + "]");
    }
    // A cached result does not say which hits were in the window, and explain needs to know.
    context.disableCache();
    ShardSearch search = node.searches().of(context.searcher());
    List<Clause> clauses = match.get().bindInScope(context, search);
    return new SubstringRescoreContext(windowSize, clauses, formula(), search);
  }

  private MatchParameters check() {
    return new MatchParameters(parameters, ACCEPTED, node);
  }

  private Formula formula() {
    String mode = parameters.get(Parameter.SCORE_MODE, String.class).orElse(BY_SIMILARITY);
    if (mode.equals(BY_SIMILARITY)) {
      for (Parameter weight : List.of(Parameter.QUERY_WEIGHT, Parameter.RESCORE_QUERY_WEIGHT)) {
        parameters.refuse(weight, "needs a [score_mode] of total, multiply, avg, max or min");
      }
      return Formula.bySimilarity(number(Parameter.TIE_BREAKER, 0.001));
    }
    Formula.Mode combination =
        Names.parse(Parameter.SCORE_MODE, mode, Formula.Mode.class, BY_SIMILARITY);
    parameters.refuse(Parameter.TIE_BREAKER, "needs [score_mode] similarity");
    return Formula.combined(
        combination, number(Parameter.QUERY_WEIGHT, 1), number(Parameter.RESCORE_QUERY_WEIGHT, 1));
  }

  private float number(Parameter parameter, double otherwise) {
    return parameters.get(parameter, Double.class).orElse(otherwise).floatValue();
  }

  @Override
  public RescorerBuilder<SubstringRescorerBuilder> rewrite(QueryRewriteContext context) {
    // Not while parsing, so that an item of _msearch fails alone.
    var unused = match.get();
    formula();
    return this;
  }

  @Override
  public String getWriteableName() {
    return Names.PLUGIN;
  }

  @Override
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.fromId(0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringRescorerBuilder that
        && super.equals(that)
        && parameters.equals(that.parameters);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), parameters);
  }
}
