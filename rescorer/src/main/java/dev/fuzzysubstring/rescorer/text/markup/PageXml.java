package dev.fuzzysubstring.rescorer.text.markup;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * PAGE XML, which repeats its text for regions, lines, words and glyphs. A line's own is read, or
 * else that of the highest level below it, or else the region's.
 */
final class PageXml extends Format {
  private static final Set<String> REGIONS = Set.of("TextRegion", "TableCell");
  private static final Set<String> LETTERS =
      Set.of("Glyph", "Grapheme", "GraphemeGroup", "NonPrintingChar");

  /**
   * An element's own text.
   *
   * @param unicode the tag that opens it
   * @param end where the owner's closing tag starts, or else where its content was seen to end
   */
  private record OwnText(Tag unicode, int end) {}

  private boolean isInRoot;

  /** Whether a tag has come that only this format has. Other XML has words and lines too. */
  private boolean isKnown;

  /** How many regions, lines, words and glyphs are open. */
  private int depth;

  private boolean followsWord;

  /** Where to go on once the text that is being read has ended, or NONE outside any. */
  private int resumeAt = Tags.NONE;

  PageXml(Tags tags, PlainText out) {
    super(tags, out);
  }

  @Override
  boolean take(Tag tag) {
    String name = tag.name();
    if (resumeAt != Tags.NONE && !name.equals("Unicode") && !isLevel(name)) {
      return false;
    }
    isInRoot = name.equals("PcGts") ? tag.kind() == Tag.Kind.OPENING : isInRoot;
    isKnown |= name.equals("Coords") || name.equals("TextEquiv") || name.equals("Unicode");
    if (isLevel(name)) {
      takeLevel(tag);
    } else if (name.equals("Unicode")) {
      takeText(tag);
    } else if (isSilent()) {
      out.skip(tag.end());
    } else {
      return false;
    }
    if (resumeAt == Tags.NONE && isSilent()) {
      skipToNextTag();
    }
    return true;
  }

  /** Whether text is only what a {@code Unicode} element holds. */
  private boolean isSilent() {
    return isInRoot || (isKnown && depth > 0);
  }

  private static boolean isLevel(String name) {
    return name.equals("TextLine")
        || name.equals("Word")
        || REGIONS.contains(name)
        || LETTERS.contains(name);
  }

  private void takeLevel(Tag tag) {
    boolean opens = tag.kind() == Tag.Kind.OPENING;
    depth = Math.max(0, depth + (opens ? 1 : tag.starts() ? 0 : -1));
    OwnText own = opens ? ownText(tag) : null;
    if (LETTERS.contains(tag.name())) {
      out.skip(tag.end());
    } else if (tag.name().equals("Word")) {
      if (tag.starts() && followsWord) {
        out.join(UNSPACED);
      }
      followsWord = true;
      out.skip(tag.end(), ' ');
      out.enterWord(opens ? tag.start() : Tags.NONE);
    } else {
      followsWord = false;
      out.skip(tag.end(), '\n');
      out.enterLine(opens ? tag.start() : Tags.NONE);
      if (own != null && tag.name().equals("TextLine")) {
        out.enterWord(Landmarks.WORDS_BESIDE);
      }
    }
    resumeAt = own == null ? Tags.NONE : own.end;
    if (own != null) {
      isKnown = true;
      out.skip(own.unicode.end());
    }
  }

  /** A value that is a part of a file may start with a text whose owner was cut off. */
  private void takeText(Tag tag) {
    if (!tag.starts()) {
      out.skip(Math.max(tag.end(), resumeAt));
      resumeAt = Tags.NONE;
    } else if (depth == 0 && !isInRoot && tag.kind() == Tag.Kind.OPENING) {
      out.skip(tag.end(), ' ');
      resumeAt = tag.end();
    } else {
      out.skip(tag.end());
    }
  }

  private void skipToNextTag() {
    int at = tags.source.indexOf('<', out.at());
    while (at >= 0 && tags.at(at) == null) {
      int data = tags.startsWith(at, Markup.CDATA) ? tags.after(Markup.CDATA_END, at) : Tags.NONE;
      at = tags.source.indexOf('<', Math.max(at + 1, data));
    }
    if (at > out.at()) {
      out.skip(at);
    }
  }

  /**
   * Null if an element has none, or is a region whose lines have any. Of several readings, that
   * with the lowest index is the main one.
   */
  private @Nullable OwnText ownText(Tag owner) {
    boolean isRegion = REGIONS.contains(owner.name());
    Tag best = null;
    int bestIndex = Integer.MAX_VALUE;
    int index = Integer.MAX_VALUE;
    int end = owner.end();
    Tag next = owner;
    for (int nested = 0; (next = tags.next(next.end(), any -> true)) != null; end = next.end()) {
      boolean opens = next.kind() == Tag.Kind.OPENING;
      if (isLevel(next.name())) {
        // A file may have lost a closing tag, but a line never holds another.
        nested += opens ? 1 : next.starts() ? 0 : -1;
        if (nested < 0 || (!isRegion && next.name().equals(owner.name()))) {
          break;
        }
      } else if (next.name().equals("String")) {
        // ALTO has lines of the same name.
        return null;
      } else if (next.starts("TextEquiv")) {
        index = indexOf(next);
      } else if (opens && next.name().equals("Unicode") && hasText(next)) {
        if (isRegion && nested > 0) {
          return null;
        } else if (nested == 0 && (best == null || index < bestIndex)) {
          best = next;
          bestIndex = index;
        }
      }
    }
    return best == null ? null : new OwnText(best, next == null ? end : next.start());
  }

  private boolean hasText(Tag unicode) {
    int at = tags.afterSpace(unicode.end());
    return tags.startsWith(at, Markup.CDATA)
        ? !tags.startsWith(tags.afterSpace(at + Markup.CDATA.length()), Markup.CDATA_END)
        : !tags.source.startsWith("</", at);
  }

  private static int indexOf(Tag reading) {
    String index = reading.attribute("index");
    return index != null && index.matches("[0-9]{1,9}")
        ? Integer.parseInt(index)
        : Integer.MAX_VALUE;
  }
}
