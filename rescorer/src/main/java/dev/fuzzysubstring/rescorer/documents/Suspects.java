package dev.fuzzysubstring.rescorer.documents;

import java.util.List;
import java.util.Map;

/**
 * The entries that filters have left for one document. A lone query is entry 0.
 *
 * @param anywhere those that may match anywhere in it; not to be written to
 * @param located the others, each with the ascending stretches that any match of it touches
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Suspects(int[] anywhere, Map<Integer, List<Stretch>> located) {
  /** What a located entry takes, beside its stretches. */
  public static final int BYTES_PER_ENTRY = 150;

  public static final Suspects NONE = new Suspects(new int[0], Map.of());

  /** A lone query, whose matches count only if they touch these stretches. */
  public static Suspects within(List<Stretch> stretches) {
    return new Suspects(NONE.anywhere, Map.of(0, stretches));
  }

  public boolean isEmpty() {
    return anywhere.length == 0 && located.isEmpty();
  }
}
