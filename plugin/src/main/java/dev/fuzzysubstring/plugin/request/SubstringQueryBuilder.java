package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.compat.BaseQueryBuilder;
import dev.fuzzysubstring.plugin.field.CandidateFilter;
import dev.fuzzysubstring.plugin.field.MappedText;
import dev.fuzzysubstring.plugin.insides.NestedFieldHint;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.plugin.shard.ClauseQuery;
import dev.fuzzysubstring.plugin.shard.Place;
import dev.fuzzysubstring.plugin.shard.ShardSearch;
import dev.fuzzysubstring.rescorer.search.Candidates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.Query;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.io.stream.BytesStreamOutput;
import org.elasticsearch.common.io.stream.NamedWriteableAwareStreamInput;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.common.util.CachedSupplier;
import org.elasticsearch.index.query.InnerHitContextBuilder;
import org.elasticsearch.index.query.MatchNoneQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.QueryRewriteContext;
import org.elasticsearch.index.query.QueryShardException;
import org.elasticsearch.index.query.Rewriteable;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.SearchService;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentLocation;
import org.elasticsearch.xcontent.XContentParser;
import org.jspecify.annotations.Nullable;

/** The {@code fuzzy_substring} query of a request. */
public final class SubstringQueryBuilder extends BaseQueryBuilder<SubstringQueryBuilder> {
  private static final Set<Parameter> ACCEPTED =
      Parameter.matchAnd(Parameter.BOOST, Parameter.NUM_CANDIDATES, Parameter.FILTER);

  /** A candidate's place and similarity stay until the request ends. */
  private static final int BYTES_PER_CANDIDATE = 80;

  private final Parameters parameters;
  final List<QueryBuilder> filters;
  final Place.Ticket ticket;

  /** Its line and column in the request: a bool query forgets the order of its kinds of clause. */
  private final long position;

  private final NodeState node;

  /**
   * Checked at the first rewrite, and not while parsing, so that an item of _msearch fails alone.
   */
  private final Supplier<MatchParameters> match;

  public SubstringQueryBuilder(XContentParser parser, NodeState node) throws IOException {
    XContentLocation location = parser.getTokenLocation();
    Parameters given = Parameters.parse(parser, ACCEPTED);
    this.position =
        location == null ? 0 : ((long) location.lineNumber() << 32) + location.columnNumber();
    this.parameters =
        given.without(Parameter.BOOST).without(Parameter.NAME).without(Parameter.FILTER);
    List<?> queries = given.get(Parameter.FILTER, List.class).orElse(List.of());
    this.ticket = new Place.Ticket();
    this.filters = queries.stream().map(QueryBuilder.class::cast).toList();
    this.node = node;
    float boost = given.get(Parameter.BOOST, Double.class).orElse(1.0).floatValue();
    if (boost < 0 || Float.isInfinite(boost)) {
      throw new IllegalArgumentException(
          "[boost] must be a finite number, 0 or more, got [" + boost + "]");
    }
    boost(Math.abs(boost));
    given.get(Parameter.NAME, String.class).ifPresent(this::queryName);
    this.match = CachedSupplier.wrap(this::check);
    if (!given.has(Parameter.NUM_CANDIDATES)) {
      given.refuse(
          Parameter.FILTER, "needs [num_candidates]; without that, put it in a [bool] query");
    }
  }

  /** The clause of our aggregation. Takes match parameters alone. */
  SubstringQueryBuilder(Parameters parameters, NodeState node) {
    this.parameters = parameters;
    this.filters = List.of();
    this.ticket = new Place.Ticket();
    ticket.place =
        new Place(
            /* mayMiss= */ true,
            /* negated= */ false,
            /* aggregated= */ true,
            /* anyScope= */ false);
    this.position = 0;
    this.node = node;
    this.match = CachedSupplier.wrap(this::check);
  }

  private SubstringQueryBuilder(SubstringQueryBuilder original, List<QueryBuilder> filters) {
    this.parameters = original.parameters;
    this.filters = filters;
    this.ticket = original.ticket;
    this.position = original.position;
    this.node = original.node;
    this.match = original.match;
  }

  public SubstringQueryBuilder(StreamInput in, NodeState node) throws IOException {
    super(in);
    Parameters sent = Parameters.read(in);
    this.parameters = sent.without(Parameter.FILTER);
    byte[] packed = sent.get(Parameter.FILTER, byte[].class).orElse(null);
    this.filters = packed == null ? List.of() : unpack(packed, in);
    this.ticket = new Place.Ticket();
    this.position = in.readLong();
    this.node = node;
    this.match = CachedSupplier.wrap(this::check);
  }

  static QueryBuilder parseInner(XContentParser parser) throws IOException {
    return parseInnerQueryBuilder(parser);
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    (filters.isEmpty() ? parameters : parameters.with(Parameter.FILTER, pack(filters, out)))
        .writeTo(out);
    out.writeLong(position);
  }

  /**
   * As plain bytes, so that a node that does not know the parameter can read on, and refuse it by
   * name.
   */
  private static byte[] pack(List<QueryBuilder> queries, StreamOutput destination)
      throws IOException {
    BytesStreamOutput out = new BytesStreamOutput();
    out.setTransportVersion(destination.getTransportVersion());
    out.writeNamedWriteableCollection(queries);
    return BytesReference.toBytes(out.bytes());
  }

  private static List<QueryBuilder> unpack(byte[] packed, StreamInput origin) throws IOException {
    StreamInput in =
        new NamedWriteableAwareStreamInput(
            StreamInput.wrap(packed), origin.namedWriteableRegistry());
    in.setTransportVersion(origin.getTransportVersion());
    return in.readNamedWriteableCollectionAsList(QueryBuilder.class);
  }

  @Override
  protected QueryBuilder doRewrite(QueryRewriteContext context) throws IOException {
    var unused = match.get(); // Refuses bad values before any shard is asked.
    List<QueryBuilder> rewritten = Rewriteable.rewrite(filters, context);
    // That lets Elasticsearch skip the shard.
    if (rewritten.stream().anyMatch(MatchNoneQueryBuilder.class::isInstance)) {
      return new MatchNoneQueryBuilder();
    }
    return rewritten == filters ? this : new SubstringQueryBuilder(this, rewritten);
  }

  @Override
  protected void extractInnerHitBuilders(Map<String, InnerHitContextBuilder> innerHits) {
    filters.forEach(filter -> InnerHitContextBuilder.extractInnerHits(filter, innerHits));
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    builder.startObject(Names.PLUGIN).mapContents(parameters.values());
    if (!filters.isEmpty()) {
      builder.xContentList(Parameter.FILTER.toString(), filters);
    }
    boostAndQueryNameToXContent(builder);
    builder.endObject();
  }

  @Override
  protected Query doToQuery(SearchExecutionContext context) throws IOException {
    if (!context.allowExpensiveQueries()) {
      throw new IllegalArgumentException(
          "[%s] queries cannot be executed when [%s] is false; the rescorer can"
              .formatted(Names.PLUGIN, SearchService.ALLOW_EXPENSIVE_QUERIES.getKey()));
    }
    ShardSearch search = node.searches().of(context.searcher());
    List<Clause> clauses = match.get().bind(context, search, queryName());
    RuntimeException misplaced =
        MatchParameters.misplacement(clauses, context)
            .map(
                error ->
                    new QueryShardException(
                        context, "failed to create query: {}", error, error.getMessage()))
            .orElse(null);
    var request = new ClauseQuery.Context(search, ticket, position, misplaced);
    request.requireScope();
    Candidates candidates = candidates(clauses, search, context);
    List<Query> queries = new ArrayList<>();
    for (Clause clause : clauses) {
      Query query =
          new ClauseQuery(
              clause, context.isFieldMapped(clause.field()) ? candidates : null, request);
      queries.add(clause.boost() == 1 ? query : new BoostQuery(query, clause.boost()));
    }
    Query query = queries.size() == 1 ? queries.get(0) : new DisjunctionMaxQuery(queries, 0);
    return clauses.stream()
        .map(Clause::text)
        .filter(text -> text.nestedPath() != null)
        .findFirst()
        .map(text -> NestedFieldHint.attach(query, text.root()))
        .orElse(query);
  }

  private @Nullable Candidates candidates(
      List<Clause> clauses, ShardSearch search, SearchExecutionContext context) throws IOException {
    Integer count = parameters.get(Parameter.NUM_CANDIDATES, Integer.class).orElse(null);
    List<Clause> mapped =
        clauses.stream().filter(clause -> context.isFieldMapped(clause.field())).toList();
    if (count == null || mapped.isEmpty()) {
      return null;
    }
    long withGrams = mapped.stream().filter(clause -> clause.text().hasGrams()).count();
    if (withGrams == 0 && mapped.size() == clauses.size()) {
      String types =
          mapped.stream()
              .map(Clause::field)
              .map(
                  name -> "[" + name + "] has type [" + context.getFieldType(name).typeName() + "]")
              .collect(Collectors.joining(" and "));
      throw new IllegalArgumentException(
          "[num_candidates] needs a field of type [fuzzy_substring], but " + types);
    }
    MappedText text = mapped.get(0).text();
    if (mapped.stream()
        .anyMatch(clause -> !Objects.equals(clause.text().nestedPath(), text.nestedPath()))) {
      throw new IllegalArgumentException("[num_candidates] needs all [fields] on one nested level");
    }
    search.keep(withGrams * BYTES_PER_CANDIDATE * count);
    search.expectCandidates();
    return CandidateFilter.of(count, this, filters, text, context);
  }

  private MatchParameters check() {
    MatchParameters checked = new MatchParameters(parameters, ACCEPTED, node);
    parameters.get(Parameter.NUM_CANDIDATES, Integer.class).ifPresent(Candidates::requireValid);
    if (!checked.comparesChars()) {
      parameters.refuse(Parameter.NUM_CANDIDATES, "needs [unit] char");
    }
    return checked;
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
  protected boolean doEquals(SubstringQueryBuilder other) {
    return parameters.equals(other.parameters) && filters.equals(other.filters);
  }

  @Override
  protected int doHashCode() {
    return Objects.hash(parameters, filters);
  }
}
