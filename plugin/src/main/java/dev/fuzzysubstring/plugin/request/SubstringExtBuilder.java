package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.plugin.shard.ShardSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.common.util.CachedSupplier;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.SearchExtBuilder;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.jspecify.annotations.Nullable;

/** The {@code ext} section of a request: spans on the hits of any search. */
public final class SubstringExtBuilder extends SearchExtBuilder {
  private static final Set<Parameter> ACCEPTED = Parameter.matchAnd();

  private final List<Parameters> entries;
  private final NodeState node;

  /** Checked once, though {@code top_hits} binds them for each bucket. */
  private final Supplier<List<MatchParameters>> matches = CachedSupplier.wrap(this::checkAll);

  public SubstringExtBuilder(XContentParser parser, NodeState node) throws IOException {
    this.entries = new ArrayList<>();
    this.node = node;
    if (parser.currentToken() != XContentParser.Token.START_ARRAY) {
      add(parser);
      return;
    }
    while (parser.nextToken() != XContentParser.Token.END_ARRAY) {
      add(parser);
    }
  }

  public SubstringExtBuilder(StreamInput in, NodeState node) throws IOException {
    this.entries = in.readCollectionAsList(Parameters::read);
    this.node = node;
  }

  private void add(XContentParser parser) throws IOException {
    if (entries.size() == IndexSearcher.getMaxClauseCount()) {
      throw new IllegalArgumentException(
          "[ext] takes at most " + entries.size() + " entries, as many as a query takes clauses");
    }
    entries.add(Parameters.parse(parser, ACCEPTED));
  }

  void check() {
    var unused = matches.get();
  }

  public List<Clause> bind(SearchExecutionContext context, ShardSearch search) {
    return matches.get().stream()
        .flatMap(match -> match.bindInScope(context, search).stream())
        .toList();
  }

  private List<MatchParameters> checkAll() {
    return entries.stream().map(entry -> new MatchParameters(entry, ACCEPTED, node)).toList();
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeCollection(entries);
  }

  @Override
  public XContentBuilder toXContent(XContentBuilder builder, Params params) throws IOException {
    return builder.field(Names.PLUGIN, entries.stream().map(Parameters::values).toList());
  }

  @Override
  public String getWriteableName() {
    return Names.PLUGIN;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringExtBuilder that && entries.equals(that.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }
}
