package dev.fuzzysubstring.it.cluster;

import dev.fuzzysubstring.plugin.FuzzySubstringPlugin;
import dev.fuzzysubstring.tools.node.Http;
import java.util.Collection;
import java.util.List;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.http.HttpServerTransport;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.test.ESIntegTestCase;
import org.elasticsearch.transport.netty4.Netty4Plugin;

/** Nodes inside this JVM, with the plugin, that answer over HTTP. */
abstract class HttpCluster extends ESIntegTestCase {
  @Override
  protected Collection<Class<? extends Plugin>> nodePlugins() {
    return List.of(FuzzySubstringPlugin.class, Netty4Plugin.class);
  }

  @Override
  protected boolean addMockHttpTransport() {
    return false;
  }

  @Override
  protected Settings nodeSettings(int ordinal, Settings others) {
    return Settings.builder()
        .put(super.nodeSettings(ordinal, others))
        .put("network.host", "127.0.0.1")
        .put("http.type", "netty4")
        // Even small segments are then searched concurrently.
        .put("search.minimum_docs_per_slice", 1)
        // The framework sometimes switches these off.
        .put("search.low_level_cancellation", true)
        .put("indices.breaker.request.type", "memory")
        .build();
  }

  static Http httpOf(String node) {
    return new Http(
        internalCluster()
            .getInstance(HttpServerTransport.class, node)
            .boundAddress()
            .publishAddress()
            .getPort());
  }
}
