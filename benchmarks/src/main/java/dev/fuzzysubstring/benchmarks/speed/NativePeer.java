package dev.fuzzysubstring.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;

/** Compiles a small C program that times a library of Debian's. */
final class NativePeer {
  private NativePeer() {}

  static Path compile(String library) throws IOException {
    return compile(library, library);
  }

  /** Takes the name that Debian gives the library. */
  static Path compile(String library, String packaged) throws IOException {
    Path target = Path.of(System.getProperty("checkout"), "benchmarks/target");
    Path program = target.resolve(library + "_peer");
    String source =
        target
            .resolve("classes/dev/fuzzysubstring/benchmarks/speed/" + library + "_peer.c")
            .toString();
    if (new ProcessBuilder("gcc", "-O2", "-o", program.toString(), source, "-l" + library)
            .inheritIO()
            .start()
            .onExit()
            .join()
            .exitValue()
        != 0) {
      throw new IOException(
          "The peer did not compile. On Debian: apt-get install gcc lib" + packaged + "-dev");
    }
    return program;
  }
}
