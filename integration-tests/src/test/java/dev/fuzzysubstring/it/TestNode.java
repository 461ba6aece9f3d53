package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.plugin.FuzzySubstringPlugin;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.LocalNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.elasticsearch.Version;
import org.elasticsearch.common.logging.LogConfigurator;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.env.Environment;
import org.elasticsearch.http.HttpServerTransport;
import org.elasticsearch.node.ClasspathNode;
import org.elasticsearch.node.Node;
import org.elasticsearch.node.NodeValidationException;
import org.elasticsearch.transport.netty4.Netty4Plugin;

/**
 * The node that the HTTP tests share: the zip installed in the real distribution, on a 512 MB heap,
 * or for versions without a distribution on Maven Central, a node inside this JVM.
 */
public final class TestNode {
  public static final boolean IS_DISTRIBUTION =
      System.getProperty("test.node").equals("distribution");

  private static LocalNode real;
  private static Node embedded;
  private static Path embeddedHome;
  private static Http http;
  private static int indices;

  private TestNode() {}

  public static Http http() {
    if (http == null) {
      restart();
    }
    return http;
  }

  public static LocalNode real() {
    http();
    return real;
  }

  static boolean isRealAndStarted() {
    return real != null;
  }

  /** The folder where the node may keep snapshots. */
  public static Path repositories() {
    http();
    return (IS_DISTRIBUTION ? real.installation().home() : embeddedHome).resolve("repositories");
  }

  public static void restart() {
    try {
      if (!IS_DISTRIBUTION) {
        restartEmbedded();
      } else if (real == null) {
        real =
            LocalNode.start(
                "512m",
                Map.of("path.repo", "repositories"),
                installation -> {},
                System.out::println);
      } else {
        real.restart();
      }
    } catch (IOException | NodeValidationException e) {
      throw new IllegalStateException(e);
    }
    http =
        IS_DISTRIBUTION
            ? real.http()
            : new Http(
                embedded
                    .injector()
                    .getInstance(HttpServerTransport.class)
                    .boundAddress()
                    .publishAddress()
                    .getPort());
    http.call("GET /_cluster/health?wait_for_status=green&timeout=60s");
  }

  /** Makes an index of one shard with these properties, and returns its name. Ids count from 0. */
  public static String index(String properties, Object... documents) {
    return indexWith("{}", "{properties: " + properties + "}", documents);
  }

  /** A document is JSON, or a string of JSON as {@link Json#json} takes it. */
  public static String indexWith(String settings, String mappings, Object... documents) {
    String index = "test-" + indices++;
    http()
        .call(
            "PUT /" + index,
            json(
                "{settings: %s, mappings: %s}",
                object(settings).put("number_of_replicas", 0), json(mappings)));
    http()
        .index(
            index,
            documents.length,
            id -> documents[id] instanceof String text ? json(text) : documents[id],
            done -> {});
    return index;
  }

  /** Merges each shard into one segment, which the next search sees. */
  public static void forceMerge(String index) {
    http().call("POST /" + index + "/_forcemerge?max_num_segments=1");
    http().call("POST /" + index + "/_refresh");
  }

  public static JsonNode search(String index, String template, Object... values) {
    return http().search(index, json(template, values));
  }

  public static Http.Response trySearch(String index, String template, Object... values) {
    return http().send("POST /" + index + "/_search", json(template, values));
  }

  /** Runs with a cluster setting changed. */
  public static void withSetting(String name, Object value, Runnable test) {
    http().call("PUT /_cluster/settings", json("{persistent: {%s: %s}}", name, value));
    try {
      test.run();
    } finally {
      http().call("PUT /_cluster/settings", json("{persistent: {%s: null}}", name));
    }
  }

  /** The node's heap in use after a full collection. */
  public static long liveHeap() {
    if (IS_DISTRIBUTION) {
      return real().liveHeap();
    }
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  public static JsonNode stats(String path) {
    return http().call("GET " + path).path("nodes").elements().next();
  }

  /**
   * Waits for the request breaker to be back at zero, which happens just after a response is sent.
   */
  public static void assertBreakerIsReleased() {
    await(
        "the request breaker to be released",
        () ->
            stats("/_nodes/stats/breaker").at("/breakers/request/estimated_size_in_bytes").asLong()
                == 0);
  }

  /** Sends a search, and asserts that it can be cancelled once it has charged so many bytes. */
  public static void assertCancels(Http node, String index, JsonNode search, long bytes) {
    var answer =
        CompletableFuture.supplyAsync(() -> node.send("POST /" + index + "/_search", search));
    try {
      await(
          "the search to start",
          () ->
              answer.isDone()
                  || node.call("GET /_nodes/stats/breaker")
                          .findValue("request")
                          .get("estimated_size_in_bytes")
                          .asLong()
                      > bytes);
    } finally {
      node.call("POST /_tasks/_cancel?actions=indices:data/read/search");
    }
    Responses.assertRefused(answer.join(), "cancelled");
  }

  public static void await(String what, BooleanSupplier condition) {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertTrue(tries < 3000, "waited in vain for " + what);
      java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
    }
  }

  private static void restartEmbedded() throws IOException, NodeValidationException {
    if (embedded == null) {

      LogConfigurator.configureESLogging();
      embeddedHome = Files.createTempDirectory(Path.of("target"), "node").toAbsolutePath();
      Files.createDirectory(embeddedHome.resolve("config"));
    } else {
      embedded.close();
    }
    Settings settings =
        Settings.builder()
            .loadFromMap(LocalNode.loneNodeSettings())
            .put("node.name", "embedded")
            .put("path.home", embeddedHome)
            .put("path.repo", embeddedHome.resolve("repositories"))
            // The tests' own garbage shares this heap.
            .put("indices.breaker.total.use_real_memory", false)
            .build();
    embedded =
        new ClasspathNode(
                new Environment(settings, null),
                List.of(Netty4Plugin.class, FuzzySubstringPlugin.class))
            .start();
  }

  /** The version of Elasticsearch that the node runs. */
  public static Version version() {
    return Version.fromString(System.getProperty("node.version"));
  }
}
