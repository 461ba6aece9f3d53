package dev.fuzzysubstring.plugin.stats;

import dev.fuzzysubstring.plugin.compat.NodeActions;
import java.util.List;
import org.elasticsearch.client.internal.node.NodeClient;
import org.elasticsearch.rest.BaseRestHandler;
import org.elasticsearch.rest.RestRequest;
import org.elasticsearch.rest.action.RestActions;

/** {@code GET /_fuzzy_substring/stats}. */
public final class StatsRoute extends BaseRestHandler {
  @Override
  public String getName() {
    return "fuzzy_substring_stats";
  }

  @Override
  public List<Route> routes() {
    return List.of(new Route(RestRequest.Method.GET, "/_fuzzy_substring/stats"));
  }

  @Override
  protected RestChannelConsumer prepareRequest(RestRequest request, NodeClient client) {
    return channel ->
        client.execute(
            StatsAction.TYPE,
            new NodeActions.AllNodesRequest(),
            new RestActions.NodesResponseRestListener<>(channel));
  }
}
