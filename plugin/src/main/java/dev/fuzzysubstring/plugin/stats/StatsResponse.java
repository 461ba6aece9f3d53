package dev.fuzzysubstring.plugin.stats;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.elasticsearch.action.FailedNodeException;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.action.support.nodes.BaseNodeResponse;
import org.elasticsearch.action.support.nodes.BaseNodesResponse;
import org.elasticsearch.cluster.ClusterName;
import org.elasticsearch.cluster.node.DiscoveryNode;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.xcontent.ToXContentFragment;
import org.elasticsearch.xcontent.XContentBuilder;

/** Every node's report. */
public final class StatsResponse extends BaseNodesResponse<StatsResponse.NodeReport>
    implements ToXContentFragment {
  StatsResponse(ClusterName cluster, List<NodeReport> nodes, List<FailedNodeException> failures) {
    super(cluster, nodes, failures);
  }

  @Override
  protected List<NodeReport> readNodesFrom(StreamInput in) {
    return TransportAction.localOnly();
  }

  @Override
  protected void writeNodesTo(StreamOutput out, List<NodeReport> nodes) {
    TransportAction.localOnly();
  }

  @Override
  public XContentBuilder toXContent(XContentBuilder builder, Params params) throws IOException {
    builder.startObject("nodes");
    for (NodeReport node : getNodes()) {
      builder
          .startObject(node.getNode().getId())
          .field("name", node.getNode().getName())
          .mapContents(node.report)
          .endObject();
    }
    return builder.endObject();
  }

  /** One node's report. It is sent as a map, so a newer node may add to it. */
  public static final class NodeReport extends BaseNodeResponse {
    private final Map<String, Object> report;

    NodeReport(DiscoveryNode node, Map<String, Object> report) {
      super(node);
      this.report = report;
    }

    NodeReport(StreamInput in, DiscoveryNode node) throws IOException {
      super(in, node);
      this.report = in.readGenericMap();
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
      super.writeTo(out);
      out.writeGenericMap(report);
    }
  }
}
