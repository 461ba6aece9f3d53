package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.FoldingRules;
import dev.fuzzysubstring.rescorer.text.Ignored;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;

/**
 * How a field's n-grams are cut: so many code points, of text folded like this.
 *
 * @param passages whether the index also records which passages of a document hold each gram
 */
public record GramFormat(int size, Set<Ignored> ignore, boolean passages) {
  /** A term at every passage but a document's first. Like the stamp, it is longer than any gram. */
  public static final BytesRef FURTHER_PASSAGE =
      new BytesRef("\uFFFFfuzzy_substring further passage of a document");

  private static final int MAX_SIZE = 32;

  /** Frequencies and norms, for BM25; no positions. */
  public static final FieldType FIELD_TYPE = fieldType(IndexOptions.DOCS_AND_FREQS);

  static final FieldType PASSAGES_TYPE = fieldType(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);

  /** Folding rests on the JDK's Unicode data. Each version of that defines more code points. */
  private static final long DEFINED_CODE_POINTS =
      IntStream.rangeClosed(0, Character.MAX_CODE_POINT).filter(Character::isDefined).count();

  public GramFormat {
    requireValidSize(size);
    ignore = Set.copyOf(ignore);
  }

  public GramFormat(int size, Set<Ignored> ignore) {
    this(size, ignore, false);
  }

  /** How documents of the first release were folded. That had no {@code markup} and no passages. */
  public CharUnit firstReleasesUnit() {
    return new CharUnit(
        ignore,
        passages || ignore.contains(Ignored.MARKUP)
            ? FoldingRules.VERSION
            : FoldingRules.FIRST_VERSION);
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
        + new TreeSet<>(ignore)
        + (passages ? " passages" : "");
  }

  private static FieldType fieldType(IndexOptions options) {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.freeze();
    return type;
  }
}
