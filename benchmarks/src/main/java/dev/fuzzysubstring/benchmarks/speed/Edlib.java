package dev.fuzzysubstring.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.engine.symbols.Symbols;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The peer: a native process that holds a set's documents and times edlib on them. */
final class Edlib implements AutoCloseable {
  static final int NO_K = -1;

  record Result(long nanos, int matches) {}

  private final Process process;
  private final BufferedReader results;

  Edlib(FoldedSet set) throws IOException {
    process =
        new ProcessBuilder(NativePeer.compile("edlib").toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    results = process.inputReader(UTF_8);
    send(set.documents().size());
    for (Symbols document : set.documents()) {
      send(document.length());
      send(document.toArray(0, document.length()));
    }
  }

  /** Infix mode with locations, on every document. */
  Result search(int[] query, int k) throws IOException {
    send(k, query.length);
    send(query);
    process.getOutputStream().flush();
    String line = results.readLine();
    if (line == null) {
      throw new IOException(
          "edlib stopped; it takes at most 127 different symbols past ASCII in a query");
    }
    String[] numbers = line.split(" ", -1);
    return new Result(Long.parseLong(numbers[0]), Integer.parseInt(numbers[1]));
  }

  @Override
  public void close() {
    process.destroy();
  }

  private void send(int... numbers) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES * numbers.length).order(ByteOrder.nativeOrder());
    bytes.asIntBuffer().put(numbers);
    process.getOutputStream().write(bytes.array());
  }
}
