package dev.fuzzysubstring.rescorer.internal.index;

import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.internal.text.FoldingRules;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;

/** How a field's n-grams are cut: so many code points, of text folded like this. */
public record GramFormat(int size, Set<Ignore> ignore) {
  private static final int MAX_SIZE = 32;

  /** Frequencies and norms, for BM25; no positions. */
  public static final FieldType FIELD_TYPE = fieldType();

  /** Folding rests on the JDK's Unicode data. Each version of that defines more code points. */
  private static final long DEFINED_CODE_POINTS =
      IntStream.rangeClosed(0, Character.MAX_CODE_POINT).filter(Character::isDefined).count();

  public GramFormat {
    requireValidSize(size);
    ignore = Set.copyOf(ignore);
  }

  public static void requireValidSize(int size) {
    if (size < 1 || size > MAX_SIZE) {
      throw new IllegalArgumentException(
          "[gram_size] must be from 1 to " + MAX_SIZE + ", got [" + size + "]");
    }
  }

  /**
   * A term that every document gets, which names all that shaped its grams. It survives merges, as
   * a segment's attributes would not, and is longer than any gram.
   */
  public String stamp() {
    return "\uFFFF"
        + "fuzzy_substring rules="
        + FoldingRules.VERSION
        + " unicode="
        + DEFINED_CODE_POINTS
        + " gram_size="
        + size
        + " ignore="
        + new TreeSet<>(ignore);
  }

  /** Makes the field that indexes the {@link #stamp()}, for one document after another. */
  public Supplier<Field> stampFields(String name) {
    String stamp = stamp();
    return () -> new Field(name, new GramTokenizer.Single(stamp), FIELD_TYPE);
  }

  private static FieldType fieldType() {
    FieldType type = new FieldType();
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    type.freeze();
    return type;
  }
}
