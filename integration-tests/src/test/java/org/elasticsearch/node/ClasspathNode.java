package org.elasticsearch.node;

import java.util.Collection;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.env.Environment;
import org.elasticsearch.plugins.MockPluginsService;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.PluginsLoader;
import org.elasticsearch.plugins.PluginsService;

/**
 * A production node whose plugins come from the class path. The framework's MockNode would do, but
 * runs only under its JUnit 4 runner. The constructor that both need is private to this package.
 */
public final class ClasspathNode extends Node {
  public ClasspathNode(Environment environment, Collection<Class<? extends Plugin>> plugins) {
    super(
        NodeConstruction.prepareConstruction(
            environment,
            null,
            new NodeServiceProvider() {
              @Override
              PluginsService newPluginService(Environment initial, PluginsLoader loader) {
                return new MockPluginsService(initial.settings(), initial, plugins);
              }
            },
            true));
  }

  /** It sets a static for the logs, which a restart within one JVM would set twice. */
  @Override
  protected void configureNodeAndClusterIdStateListener(ClusterService clusterService) {}
}
