package dev.fuzzysubstring.plugin;

import dev.fuzzysubstring.plugin.stats.StatsAction;
import dev.fuzzysubstring.plugin.stats.StatsRoute;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.elasticsearch.action.support.nodes.BaseNodesRequest;
import org.elasticsearch.cluster.node.DiscoveryNodes;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.features.NodeFeature;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.IndexType;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.query.LeafQueryBuilder;
import org.elasticsearch.plugins.ActionPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.rest.RestHandler;
import org.elasticsearch.search.internal.ContextIndexSearcher;
import org.elasticsearch.transport.AbstractTransportRequest;

/** What differs between Elasticsearch versions: this is the form for 9. */
public final class Compat {
  private Compat() {}

  /** Throws if the search was cancelled or has timed out. */
  public static void checkCancelled(ContextIndexSearcher searcher) {
    searcher.checkCancelled();
  }

  /** Registers the stats route. */
  public abstract static class BasePlugin extends Plugin implements ActionPlugin {
    @Override
    public List<ActionHandler> getActions() {
      return List.of(new ActionHandler(StatsAction.TYPE, StatsAction.class));
    }

    @Override
    public List<RestHandler> getRestHandlers(
        RestHandlersServices services,
        Supplier<DiscoveryNodes> nodes,
        Predicate<NodeFeature> features) {
      return List.of(new StatsRoute());
    }
  }

  /** A query without inner queries. */
  public abstract static class BaseQueryBuilder<Q extends BaseQueryBuilder<Q>>
      extends LeafQueryBuilder<Q> {
    protected BaseQueryBuilder() {}

    protected BaseQueryBuilder(StreamInput in) throws IOException {
      super(in);
    }
  }

  /** A field with terms and doc values. */
  public abstract static class BaseFieldType extends MappedFieldType {
    private final TextSearchInfo search;

    protected BaseFieldType(String name, TextSearchInfo search, Map<String, String> meta) {
      super(name, IndexType.terms(true, true), false, meta);
      this.search = search;
    }

    @Override
    public TextSearchInfo getTextSearchInfo() {
      return search;
    }
  }

  /** Builds a field mapper. */
  public abstract static class BaseMapperBuilder extends FieldMapper.Builder {
    protected BaseMapperBuilder(String name) {
      super(name);
    }

    @Override
    public String contentType() {
      return FuzzySubstringPlugin.NAME;
    }
  }

  /** A request for all nodes. */
  public static final class AllNodesRequest extends BaseNodesRequest {
    public AllNodesRequest() {
      super(new String[0]);
    }
  }

  /** What each node gets of it. */
  public static final class NodeRequest extends AbstractTransportRequest {
    public NodeRequest() {}

    public NodeRequest(StreamInput in) throws IOException {
      super(in);
    }
  }
}
