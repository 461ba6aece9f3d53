package dev.fuzzysubstring.tools.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The real distribution in a temporary folder, with the plugin installed. */
public final class Installation implements AutoCloseable {
  /** Elasticsearch refuses to run as root. */
  private static final String UNPRIVILEGED_USER = "nobody";

  private interface Step {
    void run() throws IOException;
  }

  private final Path folder;
  private final Path home;
  private final boolean asRoot;
  private final List<Process> children = new ArrayList<>();
  private boolean closed;

  /** Makes the folder only, so that the caller can see to its removal before it is filled. */
  Installation() throws IOException {
    folder = Files.createTempDirectory("fuzzy-substring-node");
    home = folder.resolve("elasticsearch");
    asRoot = Files.getAttribute(folder, "unix:uid").equals(0);
  }

  /**
   * A file that the build made: {@code distribution} or {@code plugin}, for the property {@code
   * node.version} if that is set.
   */
  static Path built(String name) throws IOException {
    Properties build = new Properties();
    try (InputStream in = Installation.class.getResourceAsStream("build.properties")) {
      build.load(in);
    }
    return Path.of(System.getProperty("checkout", "."))
        .resolve(
            build
                .getProperty(name)
                .replace(
                    "VERSION", System.getProperty("node.version", build.getProperty("version"))));
  }

  void install() throws IOException {
    unzip(built("distribution"));
    Path plugin = folder.resolve("plugin.zip");
    write(
        () -> {
          Files.copy(built("plugin"), plugin);
          Files.createDirectory(folder.resolve("tmp"));
        });
    run("elasticsearch-plugin", "install", "--batch", plugin.toUri().toString());
  }

  /** The JDK that the node runs on. */
  static String javaHome() {
    return System.getenv().getOrDefault("ES_JAVA_HOME", System.getProperty("java.home"));
  }

  public Path home() {
    return home;
  }

  /** Lets the node write in a folder outside its own, which outlives it. */
  public void share(Path outside) throws IOException {
    Files.createDirectories(outside);
    if (asRoot) {
      handOver(outside);
    }
  }

  /** Adds lines to a file in {@code config}. */
  public void configure(String file, String lines) throws IOException {
    write(
        () ->
            Files.writeString(
                home.resolve("config").resolve(file),
                "\n" + lines + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND));
  }

  /**
   * Runs one of the distribution's tools, or any by its full path, as the node's user, and returns
   * what it printed.
   */
  public String run(String... command) throws IOException {
    Process process = start(command(command));
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      requireOpen();
      throw new IOException(command[0] + " failed:\n" + output);
    }
    return output;
  }

  ProcessBuilder command(String... command) throws IOException {
    List<String> words = new ArrayList<>();
    if (asRoot) {
      write(this::handOverIfIdle);
      String group = String.valueOf(Files.getAttribute(folder, "unix:gid"));
      words.addAll(
          List.of("setpriv", "--reuid=" + UNPRIVILEGED_USER, "--regid=" + group, "--clear-groups"));
    }
    words.add(home.resolve("bin").resolve(command[0]).toString());
    words.addAll(List.of(command).subList(1, command.length));
    ProcessBuilder builder =
        new ProcessBuilder(words).directory(home.toFile()).redirectErrorStream(true);
    Map<String, String> environment = builder.environment();
    // The user's own Elasticsearch must not lend this one its configuration.
    environment.keySet().removeIf(name -> name.startsWith("ES_") || name.equals("JAVA_HOME"));
    environment.put("ES_JAVA_HOME", javaHome());
    environment.put("CLI_JAVA_OPTS", "-Djava.io.tmpdir=" + folder.resolve("tmp"));
    environment.put("ES_TMPDIR", folder.resolve("tmp").toString());
    return builder;
  }

  /** Starts a process that ends, at the latest, when this is closed. */
  synchronized Process start(ProcessBuilder command) throws IOException {
    requireOpen();
    Process process = command.start();
    children.add(process);
    return process;
  }

  /** Fails once this is closed, which another thread does when the JVM is told to end. */
  synchronized void requireOpen() {
    if (closed) {
      throw new CancellationException();
    }
  }

  /** Takes one short step, so that closing neither waits long nor is followed by a new file. */
  private synchronized void write(Step step) throws IOException {
    requireOpen();
    step.run();
  }

  /** Kills its processes outright, since their data goes too. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    for (Process child : children) {
      List<ProcessHandle> family =
          Stream.concat(Stream.of(child.toHandle()), child.descendants()).toList();
      family.forEach(ProcessHandle::destroyForcibly);
      family.forEach(
          member -> member.onExit().completeOnTimeout(member, 2, TimeUnit.SECONDS).join());
    }
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  /** A running node has its files already, and chown fails on one that it deletes meanwhile. */
  private synchronized void handOverIfIdle() throws IOException {
    if (children.stream().noneMatch(Process::isAlive)) {
      handOver(folder);
    }
  }

  private static void handOver(Path folder) throws IOException {
    // A colon with no group after it means the user's own, whose name differs between systems.
    Process chown =
        new ProcessBuilder("chown", "-R", UNPRIVILEGED_USER + ":", folder.toString())
            .inheritIO()
            .start();
    if (chown.onExit().join().exitValue() != 0) {
      throw new IOException(
          "Elasticsearch refuses to run as root, and "
              + folder
              + " could not be given to "
              + UNPRIVILEGED_USER);
    }
  }

  private void unzip(Path zip) throws IOException {
    try (ZipFile archive = new ZipFile(zip.toFile())) {
      for (ZipEntry entry : archive.stream().toList()) {
        // Drops the top folder, whose name has the version in it.
        Path file = home.resolve(entry.getName().substring(entry.getName().indexOf('/') + 1));
        write(
            () -> {
              Files.createDirectories(
                  entry.isDirectory() ? file : Objects.requireNonNull(file.getParent()));
              if (!entry.isDirectory()) {
                Files.copy(archive.getInputStream(entry), file);
                if (file.startsWith(home.resolve("bin"))) {
                  Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
                }
              }
            });
      }
    }
  }
}
