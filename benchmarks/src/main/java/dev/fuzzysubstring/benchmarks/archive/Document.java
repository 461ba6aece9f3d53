package dev.fuzzysubstring.benchmarks.archive;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A text to index, under its id. */
public record Document(int id, String text) {
  /** With their places as ids. */
  public static Stream<Document> numbered(Stream<String> texts) {
    AtomicInteger next = new AtomicInteger();
    return texts.map(text -> new Document(next.getAndIncrement(), text));
  }
}
