package dev.fuzzysubstring.tools.node;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A real node on loopback. It is stopped and deleted when closed, or when this JVM ends. */
public final class LocalNode implements AutoCloseable {
  private static final Duration START_LIMIT = Duration.ofMinutes(3);
  private static final int STOP_SECONDS = 20;

  /** Changes the installation before the node first starts. */
  public interface Setup {
    void apply(Installation installation) throws IOException;
  }

  private final Installation installation = new Installation();
  private final Consumer<String> progress;
  private @Nullable Process process;

  private int port;

  private LocalNode(Consumer<String> progress) throws IOException {
    this.progress = progress;
  }

  /**
   * Installs and starts a node, and waits until it answers.
   *
   * @param settings in addition to, or in place of, those of a lone node on a free port
   */
  public static LocalNode start(
      String heap, Map<String, String> settings, Setup setup, Consumer<String> progress)
      throws IOException {
    LocalNode node = new LocalNode(progress);
    Runtime.getRuntime().addShutdownHook(new Thread(node::close));
    try {
      node.install(heap, settings, setup);
      node.launch();
      return node;
    } catch (IOException | RuntimeException e) {
      node.close();
      throw e;
    }
  }

  /** The settings of a lone node on free loopback ports. */
  public static Map<String, String> loneNodeSettings() {
    return Map.of(
        "network.host",
        "127.0.0.1",
        "http.port",
        "0",
        "transport.port",
        "0",
        "discovery.type",
        "single-node",
        "cluster.routing.allocation.disk.threshold_enabled",
        "false");
  }

  public Http http() {
    return new Http(port);
  }

  public Installation installation() {
    return installation;
  }

  public String log() throws IOException {
    return Files.readString(logFile());
  }

  /** The bytes on the node's heap after a full collection. */
  public long liveHeap() {
    String pid = http().call("GET /_nodes/jvm").findValue("pid").asText();
    try {
      // A class histogram collects first, and ends with the total.
      String histogram =
          installation
              .run(Installation.javaHome() + "/bin/jcmd", pid, "GC.class_histogram")
              .strip();
      return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Stops the node and starts it again on the same data, perhaps on another port. */
  public void restart() throws IOException {
    stop();
    launch();
  }

  /** Returns if the node ends. */
  public void await() {
    Objects.requireNonNull(process).onExit().join();
  }

  @Override
  public void close() {
    try {
      installation.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void install(String heap, Map<String, String> settings, Setup setup) throws IOException {
    progress.accept("Installing the plugin");
    installation.install();
    Map<String, String> all = new TreeMap<>(loneNodeSettings());
    all.putAll(
        Map.of(
            "node.portsfile",
            "true",
            "xpack.security.enabled",
            "false",
            "telemetry.metrics.enabled",
            "false",
            "telemetry.tracing.enabled",
            "false"));
    all.putAll(settings);
    installation.configure(
        "elasticsearch.yml",
        all.entrySet().stream()
            .map(setting -> setting.getKey() + ": " + setting.getValue())
            .collect(Collectors.joining("\n")));
    installation.configure("jvm.options", "-Xms" + heap + "\n-Xmx" + heap);
    setup.apply(installation);
  }

  private void launch() throws IOException {
    progress.accept("Starting Elasticsearch (15 to 30 s)");
    Path ports = installation.home().resolve("logs/http.ports");
    Files.deleteIfExists(ports);
    Process started =
        installation.start(
            installation.command("elasticsearch").redirectOutput(logFile().toFile()));
    process = started;
    long deadline = System.nanoTime() + START_LIMIT.toNanos();
    while (!answers(ports)) {
      if (!started.isAlive() || System.nanoTime() > deadline) {
        throw startFailure();
      }
      LockSupport.parkNanos(100_000_000);
    }
  }

  private IOException startFailure() throws IOException {
    installation.requireOpen();
    List<String> lines =
        log()
            .lines()
            .filter(line -> !line.matches("\\s+(at|\\.\\.\\.) .*|.*(check the logs|See logs).*"))
            .map(String::strip)
            .toList();
    return new IOException(
        "Elasticsearch did not start:\n"
            + String.join("\n", lines.subList(Math.max(0, lines.size() - 10), lines.size())));
  }

  private boolean answers(Path ports) throws IOException {
    if (!Files.exists(ports)) {
      return false;
    }
    String address = Files.readAllLines(ports).get(0);
    port = Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
    int status =
        http().send("GET /_cluster/health?wait_for_status=yellow&timeout=1s", null).status();
    return status == HttpURLConnection.HTTP_OK || status == HttpURLConnection.HTTP_UNAUTHORIZED;
  }

  /** Lets the node shut down in good order, so that its data stays sound. */
  public void stop() {
    if (process == null) {
      return;
    }
    // The launcher and the server are two processes.
    List<ProcessHandle> family =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    family.forEach(ProcessHandle::destroy);
    for (ProcessHandle member : family) {
      member.onExit().completeOnTimeout(member, STOP_SECONDS, TimeUnit.SECONDS).join();
      member.destroyForcibly();
    }
  }

  private Path logFile() {
    return installation.home().resolve("logs/console.log");
  }
}
