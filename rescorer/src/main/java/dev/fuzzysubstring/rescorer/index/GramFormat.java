package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.FoldingRules;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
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
public record GramFormat(int size, Set<Ignore> ignore, boolean passages) {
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

  public GramFormat(int size, Set<Ignore> ignore) {
    this(size, ignore, false);
  }

  /**
   * How the documents of such a field may have been folded: by today's rules, and then by those of
   * each earlier release that had these options.
   */
  private List<CharUnit> foldings() {
    int oldest =
        ignore.contains(Ignore.VARIANTS) || ignore.contains(Ignore.HOMOGLYPHS)
            ? 4
            : ignore.contains(Ignore.HYPHENS)
                ? 3
                : passages || ignore.contains(Ignore.MARKUP) ? 2 : 1;
    return IntStream.iterate(
            FoldingRules.VERSION, version -> version >= oldest, version -> version - 1)
        .mapToObj(version -> new CharUnit(ignore, version))
        .toList();
  }

  /** The foldings that make different symbols of this query, today's first. */
  public List<CharUnit> foldings(String query) {
    Set<String> seen = new HashSet<>();
    return foldings().stream()
        .filter(unit -> seen.add(Arrays.toString(unit.readQuery(query))))
        .toList();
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
    return stamp(FoldingRules.VERSION);
  }

  /** Today's stamp, and those of earlier rules that made the same grams. */
  List<String> presentStamps() {
    return IntStream.rangeClosed(
            ignore.contains(Ignore.MARKUP) ? FoldingRules.VERSION : FoldingRules.VERSION_OF_LETTERS,
            FoldingRules.VERSION)
        .mapToObj(this::stamp)
        .toList();
  }

  private String stamp(int version) {
    return "\uFFFFfuzzy_substring rules=%s unicode=%s gram_size=%s ignore=%s%s"
        .formatted(
            version, DEFINED_CODE_POINTS, size, new TreeSet<>(ignore), passages ? " passages" : "");
  }

  private static FieldType fieldType(IndexOptions options) {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.freeze();
    return type;
  }
}
