package dev.fuzzysubstring.rescorer.internal.match;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.internal.span.Stage;
import java.util.Set;

/** A guard that also wants to know what became of each document. */
public interface Observer extends Guard {
  /** A document was scored, and reached these stages. The set is valid only during the call. */
  void scored(Set<Stage> stages);

  /** Documents were ruled out by their n-grams, unread. */
  void skipped(int documents);

  /** A search read so many postings, and chose so many passages by them. */
  default void drew(long postings, int passages) {}
}
