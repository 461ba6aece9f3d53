package dev.fuzzysubstring.plugin.compat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.ActionResponse;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.action.support.nodes.BaseNodesRequest;
import org.elasticsearch.cluster.metadata.IndexNameExpressionResolver;
import org.elasticsearch.cluster.node.DiscoveryNodes;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.settings.ClusterSettings;
import org.elasticsearch.common.settings.IndexScopedSettings;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.settings.SettingsFilter;
import org.elasticsearch.features.NodeFeature;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.IdFieldMapper;
import org.elasticsearch.index.mapper.StringFieldType;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.query.AbstractQueryBuilder;
import org.elasticsearch.plugins.ActionPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.rest.RestController;
import org.elasticsearch.rest.RestHandler;
import org.elasticsearch.search.internal.ContextIndexSearcher;
import org.elasticsearch.transport.TransportRequest;

/** What differs between Elasticsearch versions: this is the form for 8. */
public final class Compat {
  private Compat() {}

  /** Throws if the search was cancelled or has timed out. */
  public static void checkCancelled(ContextIndexSearcher searcher) {
    // The searcher's checks are private here, but its readers run them for each new terms enum.
    try {
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        Terms ids = leaf.reader().terms(IdFieldMapper.NAME);
        if (ids != null) {
          ids.iterator();
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A plugin with one action, and one route to it. */
  public abstract static class BasePlugin<Q extends ActionRequest, R extends ActionResponse>
      extends Plugin implements ActionPlugin {
    private final ActionType<R> type;
    private final Class<? extends TransportAction<Q, R>> action;
    private final Supplier<RestHandler> route;

    protected BasePlugin(
        ActionType<R> type,
        Class<? extends TransportAction<Q, R>> action,
        Supplier<RestHandler> route) {
      this.type = type;
      this.action = action;
      this.route = route;
    }

    @Override
    public List<ActionHandler<? extends ActionRequest, ? extends ActionResponse>> getActions() {
      return List.of(new ActionHandler<>(type, action));
    }

    @Override
    public List<RestHandler> getRestHandlers(
        Settings settings,
        NamedWriteableRegistry writeables,
        RestController controller,
        ClusterSettings clusterSettings,
        IndexScopedSettings indexSettings,
        SettingsFilter filter,
        IndexNameExpressionResolver resolver,
        Supplier<DiscoveryNodes> nodes,
        Predicate<NodeFeature> features) {
      return List.of(route.get());
    }
  }

  /** A query without inner queries. */
  public abstract static class BaseQueryBuilder<Q extends BaseQueryBuilder<Q>>
      extends AbstractQueryBuilder<Q> {
    protected BaseQueryBuilder() {}

    protected BaseQueryBuilder(StreamInput in) throws IOException {
      super(in);
    }
  }

  /** A string field that declares doc values, and no terms. */
  public abstract static class BaseFieldType extends StringFieldType {
    protected BaseFieldType(String name, TextSearchInfo search, Map<String, String> meta) {
      super(name, false, false, true, search, meta);
    }
  }

  /** Builds a field mapper. */
  public abstract static class BaseMapperBuilder extends FieldMapper.Builder {
    protected BaseMapperBuilder(String name) {
      super(name);
    }
  }

  /** A request for all nodes. */
  public static final class AllNodesRequest extends BaseNodesRequest<AllNodesRequest> {
    public AllNodesRequest() {
      super(new String[0]);
    }
  }

  /** What each node gets of it. */
  public static final class NodeRequest extends TransportRequest {
    public NodeRequest() {}

    public NodeRequest(StreamInput in) throws IOException {
      super(in);
    }
  }
}
