package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Guard;
import java.util.function.LongConsumer;

/**
 * Whoever runs a search.
 *
 * @param keeps is told the most that the calling thread keeps between documents, as that grows
 * @param ranOut is told when there were more passages than candidates
 */
public record Host(Guard guard, Tally tally, LongConsumer keeps, Runnable ranOut) {

  public static Host uncounted(Guard guard) {
    return new Host(guard, Tally.UNREAD, bytes -> {}, () -> {});
  }
}
