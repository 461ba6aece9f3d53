package dev.fuzzysubstring.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.node.LocalNode;
import dev.fuzzysubstring.tools.playground.Library;
import dev.fuzzysubstring.tools.playground.Playground;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The forms of {@code ./demo}. */
public final class Demo {
  private static final int DEFAULT_PORT = 9200;

  private static volatile boolean interrupted;

  private Demo() {}

  public static void main(String[] all) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupted = true));
    try {
      List<String> arguments = new ArrayList<>(List.of(all));
      Charset encoding = charset(take("--encoding", arguments));
      String names = take("--names", arguments);
      String column = take("--column", arguments);
      if (names != null) {
        searchNames(
            NameFile.read(Path.of(names), column, encoding, Terminal::note), arguments, encoding);
      } else if (column != null) {
        throw new IOException("--column goes with --names.");
      } else if (arguments.isEmpty()) {
        try (LocalNode node = start(0)) {
          Sample.index(node.http());
          Sample.compare(node.http());
        }
      } else if (arguments.get(0).equals("--serve")) {
        boolean hasPort = arguments.size() > 1 && arguments.get(1).matches("[0-9]+");
        serve(
            hasPort ? port(arguments.get(1)) : DEFAULT_PORT,
            arguments.subList(hasPort ? 2 : 1, arguments.size()),
            encoding);
      } else {
        searchFiles(arguments.get(0), arguments.subList(1, arguments.size()), encoding);
      }
    } catch (IOException | UncheckedIOException | IllegalStateException e) {
      // After an interrupt, the node is stopping and there is nothing to report.
      if (!(e instanceof CancellationException) && !interrupted) {
        Terminal.note(String.valueOf(e.getMessage()));
      }
      System.exit(2);
    }
  }

  private static @Nullable String take(String option, List<String> arguments) {
    for (int k = 0; k < arguments.size(); k++) {
      if (arguments.get(k).matches(option + "(=.*)?")) {
        String[] parts = arguments.remove(k).split("=", 2);
        return parts.length > 1 ? parts[1] : k < arguments.size() ? arguments.remove(k) : "";
      }
    }
    return null;
  }

  private static @Nullable Charset charset(@Nullable String name) throws IOException {
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "--encoding takes a name such as windows-1251, Shift_JIS or GB18030, got \""
              + name
              + "\"",
          e);
    }
  }

  private static void searchNames(
      List<String> names, List<String> paths, @Nullable Charset encoding) throws IOException {
    if (paths.isEmpty() || paths.contains("--serve")) {
      throw new IOException(
          "After the file of names, give files or folders. In the playground, paste the names.");
    }
    FileSearch search = new FileSearch(TextFile.readAll(paths, encoding, Terminal::note));
    try (LocalNode node = start(0)) {
      search.run(node.http(), names);
    }
  }

  private static void searchFiles(String words, List<String> paths, @Nullable Charset encoding)
      throws IOException {
    if (TextFile.isEmpty(words) || paths.isEmpty()) {
      throw new IOException("Give some words to look for, and then files or folders.");
    }
    // First, so that a mistake shows before the node starts.
    FileSearch search = new FileSearch(TextFile.readAll(paths, encoding, Terminal::note));
    try (LocalNode node = start(0)) {
      search.run(node.http(), words);
    }
  }

  private static void serve(int port, List<String> paths, @Nullable Charset encoding)
      throws IOException {
    Library library =
        paths.isEmpty()
            ? Library.sample()
            : new Library(
                TextFile.readAll(paths, encoding, Terminal::note).stream()
                    .map(
                        file ->
                            new Library.Text(
                                nameOf(file.path(), paths),
                                file.compactText(),
                                file.contentWithPlaces()))
                    .toList(),
                List.of());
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
      library.index(
          node.http(), done -> Terminal.note("Indexed " + done + " of " + library.texts().size()));
      try (Playground playground = Playground.start(node.http(), library, port + 1)) {
        Terminal.print("The playground is at " + playground.address());
        Terminal.print(
            "Elasticsearch is at http://127.0.0.1:"
                + port
                + ", with the indices \"papers\" and \"playground\". Ctrl-C stops both and deletes"
                + " the data.");
        node.await();
      }
    }
  }

  /** If one folder was given, its own path would only repeat in every name. */
  private static String nameOf(Path file, List<String> arguments) {
    Path first = Path.of(arguments.get(0));
    return (arguments.size() == 1 && !file.equals(first) ? first.relativize(file) : file)
        .toString();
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
