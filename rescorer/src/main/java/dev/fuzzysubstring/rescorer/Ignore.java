package dev.fuzzysubstring.rescorer;

import java.util.EnumSet;
import java.util.Set;

/**
 * Differences between texts that do not count. {@link #MARKUP} applies first and the others in this
 * order, and the result is in NFC.
 */
public enum Ignore {
  // Indices hold these names in this order, so a new one goes last.
  /**
   * Compatibility forms, all quotes and dashes, digits of other scripts; invisible and control
   * characters.
   */
  TYPOGRAPHY,
  /** Full Unicode case folding, the same in every locale. */
  CASE,
  /**
   * Diacritics on Latin, Greek and Cyrillic letters, Arabic and Hebrew marks, and spacing accents.
   */
  ACCENTS,
  /** Unicode's punctuation categories. */
  PUNCTUATION,
  /** A run of white space is one space, and the query is trimmed. */
  EXTRA_SPACES,
  /** All white space. */
  SPACES,
  /**
   * All that a person would not read in HTML, XML, subtitles and the formats of OCR. Entities
   * become their characters.
   */
  MARKUP,
  /**
   * A hyphen or ¬ between two letters goes, with any white space after it. It applies after {@link
   * #HOMOGLYPHS}.
   */
  HYPHENS,
  /**
   * Letters that a script's writers use for one another, such as hiragana and katakana. It applies
   * after {@link #ACCENTS}.
   */
  VARIANTS,
  /**
   * Cyrillic and Greek letters equal the Latin ones that they look like. It applies after {@link
   * #VARIANTS}.
   */
  HOMOGLYPHS;

  /** What suits ordinary prose. */
  public static Set<Ignore> defaults() {
    return EnumSet.of(TYPOGRAPHY, CASE, ACCENTS, EXTRA_SPACES);
  }
}
