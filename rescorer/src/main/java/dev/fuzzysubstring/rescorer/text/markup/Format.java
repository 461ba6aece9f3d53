package dev.fuzzysubstring.rescorer.text.markup;

/**
 * The rules of one format, for one value. A value may mix formats, and may be only a part of a
 * file.
 */
abstract class Format {
  static final PlainText.Join UNSPACED = (before, after) -> isUnspaced(before) && isUnspaced(after);

  /** What printers put at the end of a line, in a word that goes on. */
  static final String HYPHENS = "-¬\u00AD‐‑⸗=";

  final Tags tags;
  final PlainText out;

  Format(Tags tags, PlainText out) {
    this.tags = tags;
    this.out = out;
  }

  /** Reads at least the tag at the cursor, or says that it has no rule for that. */
  abstract boolean take(Tag tag);

  /** Passes over an element with all that it holds. */
  final void skipElement(Tag opening) {
    out.skip(afterElement(opening));
  }

  /** The offset after an element, or after its tag if it never ends. */
  final int afterElement(Tag opening) {
    return Math.max(opening.end(), tags.endOf(opening));
  }

  /** Reads only the first child of an element that lists other readings of the same text. */
  final void takeFirstChild(Tag opening) {
    Tag child = tags.following(opening.end());
    int childEnd =
        child == null || !child.starts() || child.name().isEmpty() ? Tags.NONE : tags.endOf(child);
    int end =
        childEnd == Tags.NONE || opening.kind() != Tag.Kind.OPENING
            ? Tags.NONE
            : tags.endOf(opening);
    if (child != null && childEnd < end) {
      out.skipLater(childEnd, end);
      out.skip(child.start());
    } else {
      out.skip(opening.end());
    }
  }

  /**
   * Whether it is of a script that is written without spaces, or is one of their punctuation marks.
   */
  static boolean isUnspaced(int character) {
    return switch (Character.UnicodeScript.of(character)) {
      case HAN, HIRAGANA, KATAKANA, BOPOMOFO -> true;
      default ->
          (character > 0x3000 && character < 0x3100) || (character > 0xFF00 && character < 0xFFA0);
    };
  }
}
