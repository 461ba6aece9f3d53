package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Guard;

/** Whoever runs a search: the guard that may stop it, and the tally that its work goes on. */
public record Host(Guard guard, Tally tally) {
  private static final Tally UNREAD = new Tally();

  public static Host uncounted(Guard guard) {
    return new Host(guard, UNREAD);
  }
}
