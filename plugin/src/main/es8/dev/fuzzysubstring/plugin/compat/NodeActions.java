package dev.fuzzysubstring.plugin.compat;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.ActionResponse;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.action.support.nodes.BaseNodesRequest;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.rest.RestHandler;
import org.elasticsearch.transport.TransportRequest;

/** What an action on all nodes takes: this is the form for Elasticsearch 8. */
public final class NodeActions {
  private NodeActions() {}

  /** A plugin with one action. */
  public abstract static class BasePlugin<Q extends ActionRequest, R extends ActionResponse>
      extends PluginWithRoute {
    private final ActionType<R> type;
    private final Class<? extends TransportAction<Q, R>> action;

    protected BasePlugin(
        ActionType<R> type,
        Class<? extends TransportAction<Q, R>> action,
        Supplier<RestHandler> route) {
      super(route);
      this.type = type;
      this.action = action;
    }

    @Override
    public List<ActionHandler<? extends ActionRequest, ? extends ActionResponse>> getActions() {
      return List.of(new ActionHandler<>(type, action));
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
