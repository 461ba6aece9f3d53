package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.pattern.Sought;

/** A pattern, a field to look for it in, and what its similarity there counts for. */
public record Target(Sought sought, FieldText text, float boost) {
  public Target {
    if (!(boost >= 0 && Float.isFinite(boost))) {
      throw new IllegalArgumentException(
          "the boost of [%s] must be a finite number, 0 or more, got [%s]"
              .formatted(text.field(), boost));
    }
  }
}
