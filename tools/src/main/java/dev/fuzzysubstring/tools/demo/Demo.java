package dev.fuzzysubstring.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.node.LocalNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** The three forms of {@code ./demo}. */
public final class Demo {
  private static final int DEFAULT_PORT = 9200;

  private Demo() {}

  public static void main(String[] arguments) {
    try {
      if (arguments.length == 0) {
        try (LocalNode node = start(0)) {
          Sample.index(node.http());
          Sample.compare(node.http());
        }
      } else if (arguments[0].equals("--serve")) {
        serve(arguments.length > 1 ? port(arguments[1]) : DEFAULT_PORT);
      } else {
        searchFiles(arguments[0], List.of(arguments).subList(1, arguments.length));
      }
    } catch (IOException | UncheckedIOException | IllegalStateException e) {
      // After an interrupt, the node is stopping and there is nothing to report.
      if (!(e instanceof CancellationException)) {
        Terminal.note(String.valueOf(e.getMessage()));
      }
      System.exit(2);
    }
  }

  private static void searchFiles(String words, List<String> paths) throws IOException {
    if (words.isBlank()) {
      throw new IOException("Give some words to look for.");
    }
    FileSearch search = new FileSearch(paths);
    try (LocalNode node = start(0)) {
      search.run(node.http(), words);
    }
  }

  private static void serve(int port) throws IOException {
    try {
      new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
    } catch (IOException e) {
      throw new IOException(
          "Port "
              + port
              + " is not free ("
              + e.getMessage()
              + "). Name another: ./demo --serve PORT",
          e);
    }
    try (LocalNode node = start(port)) {
      Sample.index(node.http());
      Terminal.print(
          "Elasticsearch is at http://127.0.0.1:"
              + port
              + ", with the index \"papers\". Ctrl-C stops it and deletes its data.");
      node.await();
    }
  }

  private static int port(String argument) throws IOException {
    if (!argument.matches("[1-9][0-9]{0,4}") || Integer.parseInt(argument) > 65_535) {
      throw new IOException("The port must be from 1 to 65535, got " + argument);
    }
    return Integer.parseInt(argument);
  }

  /** Port 0 is any free one. */
  private static LocalNode start(int port) throws IOException {
    LocalNode node =
        LocalNode.start(
            "1g", Map.of("http.port", Integer.toString(port)), installation -> {}, Terminal::note);
    JsonNode stats =
        node.http().call("GET /_fuzzy_substring/stats").path("nodes").elements().next();
    Terminal.note(
        "Using the "
            + stats.path("kernel").asText()
            + " kernel: "
            + stats.path("kernel_reason").asText());
    return node;
  }
}
