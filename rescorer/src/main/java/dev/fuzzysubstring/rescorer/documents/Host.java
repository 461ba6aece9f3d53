package dev.fuzzysubstring.rescorer.documents;

import dev.fuzzysubstring.engine.Guard;
import java.util.function.LongConsumer;

/**
 * Whoever runs a search.
 *
 * @param keeps is told of further bytes that stay in use until the search ends, and may refuse them
 *     by throwing
 * @param ranOut is told when there were more passages than candidates
 */
public record Host(Guard guard, Tally tally, LongConsumer keeps, Runnable ranOut) {
  /** Thrown by a guard to make a clause find nothing more, while the rest of the search goes on. */
  @SuppressWarnings("serial")
  public static final class GiveUpException extends RuntimeException {}

  public static Host uncounted(Guard guard) {
    return new Host(guard, Tally.UNREAD, bytes -> {}, () -> {});
  }
}
