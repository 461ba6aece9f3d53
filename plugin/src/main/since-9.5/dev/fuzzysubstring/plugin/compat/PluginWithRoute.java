package dev.fuzzysubstring.plugin.compat;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.elasticsearch.cluster.node.DiscoveryNodes;
import org.elasticsearch.features.NodeFeature;
import org.elasticsearch.plugins.ActionPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.rest.RestHandler;

/** A plugin with one REST route: this is the form since Elasticsearch 9.5. */
public abstract class PluginWithRoute extends Plugin implements ActionPlugin {
  private final Supplier<RestHandler> route;

  PluginWithRoute(Supplier<RestHandler> route) {
    this.route = route;
  }

  @Override
  public List<RestHandler> getRestHandlers(
      RestHandlersServices services,
      Supplier<DiscoveryNodes> nodes,
      Predicate<NodeFeature> features) {
    return List.of(route.get());
  }
}
