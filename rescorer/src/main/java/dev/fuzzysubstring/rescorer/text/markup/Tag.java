package dev.fuzzysubstring.rescorer.text.markup;

import org.jspecify.annotations.Nullable;

/**
 * A tag, or with an empty name, a comment or the like. Offsets are bytes of the value.
 *
 * @param name without its prefix
 * @param values for each quoted attribute, where its two quotes are
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Tag(
    String source, int start, int end, String name, String lowerName, Kind kind, int[] values) {
  enum Kind {
    OPENING,
    CLOSING,
    EMPTY
  }

  /** Whether it starts an element, with or without content. */
  boolean starts() {
    return kind != Kind.CLOSING;
  }

  boolean starts(String wanted) {
    return starts() && name.equals(wanted);
  }

  /** Its value with a char for each byte, or null. */
  @Nullable String attribute(String wanted) {
    // Old HTML is in capitals throughout.
    boolean anyCase = !name.isEmpty() && name.charAt(name.length() - 1) <= 'Z';
    for (int k = 0; k < values.length && values[k] > 0; k += 2) {
      int nameEnd = values[k];
      while (source.charAt(nameEnd - 1) == '=' || Tags.isSpace(source.charAt(nameEnd - 1))) {
        nameEnd--;
      }
      int nameStart = nameEnd - wanted.length();
      if (source.regionMatches(anyCase, nameStart, wanted, 0, wanted.length())
          && Tags.isSpace(source.charAt(nameStart - 1))) {
        return source.substring(values[k] + 1, values[k + 1]);
      }
    }
    return null;
  }

  /** Its value as text, or null. */
  @Nullable String decoded(String wanted) {
    String value = attribute(wanted);
    return value == null ? null : Entities.decode(value);
  }
}
