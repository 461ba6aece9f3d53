package dev.fuzzysubstring.rescorer.pattern;

import org.jspecify.annotations.Nullable;

/** What a span loses for being a common word, and why. */
public record Penalty(float amount, @Nullable Word inSpan, @Nullable Word inQuery) {
  public static final Penalty NONE = new Penalty(0, null, null);

  /** A term of the dictionary, and how many documents hold it. */
  public record Word(String text, long documents) {}
}
