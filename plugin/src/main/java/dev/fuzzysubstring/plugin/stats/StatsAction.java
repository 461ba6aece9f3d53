package dev.fuzzysubstring.plugin.stats;

import dev.fuzzysubstring.plugin.compat.NodeActions.AllNodesRequest;
import dev.fuzzysubstring.plugin.compat.NodeActions.NodeRequest;
import dev.fuzzysubstring.plugin.shard.Searches;
import dev.fuzzysubstring.plugin.stats.StatsResponse.NodeReport;
import java.io.IOException;
import java.util.List;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.FailedNodeException;
import org.elasticsearch.action.support.ActionFilters;
import org.elasticsearch.action.support.nodes.TransportNodesAction;
import org.elasticsearch.cluster.node.DiscoveryNode;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.injection.guice.Inject;
import org.elasticsearch.tasks.Task;
import org.elasticsearch.threadpool.ThreadPool;
import org.elasticsearch.transport.TransportService;

/** Asks every node for its statistics. With security on, it needs the {@code monitor} privilege. */
public final class StatsAction
    extends TransportNodesAction<AllNodesRequest, StatsResponse, NodeRequest, NodeReport, Void> {
  public static final ActionType<StatsResponse> TYPE =
      new ActionType<>("cluster:monitor/fuzzy_substring/stats");

  private final Searches searches;

  @Inject
  public StatsAction(
      ClusterService cluster,
      TransportService transport,
      ActionFilters filters,
      ThreadPool threads,
      Searches searches) {
    super(
        TYPE.name(),
        cluster,
        transport,
        filters,
        NodeRequest::new,
        threads.executor(ThreadPool.Names.MANAGEMENT));
    this.searches = searches;
  }

  @Override
  protected StatsResponse newResponse(
      AllNodesRequest request, List<NodeReport> nodes, List<FailedNodeException> failures) {
    return new StatsResponse(clusterService.getClusterName(), nodes, failures);
  }

  @Override
  protected NodeRequest newNodeRequest(AllNodesRequest request) {
    return new NodeRequest();
  }

  @Override
  protected NodeReport newNodeResponse(StreamInput in, DiscoveryNode node) throws IOException {
    return new NodeReport(in, node);
  }

  @Override
  protected NodeReport nodeOperation(NodeRequest request, Task task) {
    return new NodeReport(clusterService.localNode(), searches.report());
  }
}
