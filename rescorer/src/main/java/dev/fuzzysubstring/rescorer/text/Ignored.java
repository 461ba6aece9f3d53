package dev.fuzzysubstring.rescorer.text;

import java.util.EnumSet;
import java.util.Set;

/**
 * The options of folding. The public {@code Ignore} describes them, under the same names. Indexed
 * stamps hold these names in this order, so a new one goes last.
 */
public enum Ignored {
  TYPOGRAPHY,
  CASE,
  ACCENTS,
  PUNCTUATION,
  EXTRA_SPACES,
  SPACES,
  MARKUP,
  HYPHENS;

  public static Set<Ignored> defaults() {
    return EnumSet.of(TYPOGRAPHY, CASE, ACCENTS, EXTRA_SPACES);
  }
}
