package dev.fuzzysubstring.engine.measure;

import dev.fuzzysubstring.engine.Algorithm;

/** The steps that a text can reach in a search, after the count bound that all go through. */
public enum Step {
  SCANNED,
  /** Combed, or under Levenshtein traced back. */
  RESOLVED,
  DENSE,
  SPARSE,
  RLE,
  CONTOUR;

  public static Step of(Algorithm algorithm) {
    return switch (algorithm) {
      case AUTO, DENSE -> DENSE;
      case SPARSE -> SPARSE;
      case RLE -> RLE;
      case CONTOUR -> CONTOUR;
    };
  }
}
