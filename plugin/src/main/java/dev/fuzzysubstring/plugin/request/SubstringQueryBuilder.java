package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.compat.Compat;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.plugin.shard.ClauseQuery;
import java.io.IOException;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.SearchService;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentLocation;
import org.elasticsearch.xcontent.XContentParser;

/** The {@code fuzzy_substring} query of a request. */
public final class SubstringQueryBuilder extends Compat.BaseQueryBuilder<SubstringQueryBuilder> {
  private static final Set<Parameter> ACCEPTED = Parameter.matchAnd(Parameter.BOOST);

  private final Parameters parameters;

  /** Its line and column in the request: a bool query forgets the order of its kinds of clause. */
  private final long position;

  private final NodeState node;

  public SubstringQueryBuilder(XContentParser parser, NodeState node) throws IOException {
    XContentLocation location = parser.getTokenLocation();
    Parameters given = Parameters.parse(parser, ACCEPTED);
    this.position =
        location == null ? 0 : ((long) location.lineNumber() << 32) + location.columnNumber();
    this.parameters = given.without(Parameter.BOOST).without(Parameter.NAME);
    this.node = node;
    float boost = given.get(Parameter.BOOST, Double.class).orElse(1.0).floatValue();
    if (boost < 0 || Float.isInfinite(boost)) {
      throw new IllegalArgumentException(
          "[boost] must be a finite number, 0 or more, got [" + boost + "]");
    }
    boost(Math.abs(boost));
    given.get(Parameter.NAME, String.class).ifPresent(this::queryName);
    // Fail now, before any shard is asked.
    match();
  }

  public SubstringQueryBuilder(StreamInput in, NodeState node) throws IOException {
    super(in);
    this.parameters = Parameters.read(in);
    this.position = in.readLong();
    this.node = node;
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    parameters.writeTo(out);
    out.writeLong(position);
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    builder.startObject(Names.PLUGIN).mapContents(parameters.values());
    boostAndQueryNameToXContent(builder);
    builder.endObject();
  }

  @Override
  protected Query doToQuery(SearchExecutionContext context) {
    if (!context.allowExpensiveQueries()) {
      throw new IllegalArgumentException(
          "["
              + Names.PLUGIN
              + "] queries cannot be executed when ["
              + SearchService.ALLOW_EXPENSIVE_QUERIES.getKey()
              + "] is false; the rescorer can");
    }
    Clause clause = match().bind(context, queryName());
    clause.chargeTo(context);
    return ClauseQuery.of(clause, position, node.accounts());
  }

  private MatchParameters match() {
    return new MatchParameters(parameters, ACCEPTED, node.limits());
  }

  @Override
  public String getWriteableName() {
    return Names.PLUGIN;
  }

  @Override
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.zero();
  }

  @Override
  protected boolean doEquals(SubstringQueryBuilder other) {
    return parameters.equals(other.parameters);
  }

  @Override
  protected int doHashCode() {
    return parameters.hashCode();
  }
}
