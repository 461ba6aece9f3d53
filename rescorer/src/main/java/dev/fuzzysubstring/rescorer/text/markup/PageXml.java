package dev.fuzzysubstring.rescorer.text.markup;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * PAGE XML, which repeats its text for glyphs, words, lines and regions. Each comes after those
 * that it holds.
 */
final class PageXml extends Format {
  private static final int DEEPEST = 50;

  /** An element that can have text of its own. */
  private static final class Level {
    final Tag tag;
    final PlainText.Extent before;

    /** Whether one of its words or glyphs has no text. */
    boolean hasHole;

    Level(Tag tag, PlainText.Extent before) {
      this.tag = tag;
      this.before = before;
    }
  }

  private final Deque<Level> open = new ArrayDeque<>();
  private boolean hasRoot;
  private boolean followsWord;

  PageXml(Tags tags, PlainText out) {
    super(tags, out);
  }

  @Override
  boolean take(Tag tag) {
    hasRoot |= tag.starts("PcGts");
    switch (tag.name()) {
      case "TextRegion", "TableCell", "TextLine" -> {
        follow(tag);
        followsWord = false;
        out.skip(tag.end(), '\n');
      }
      case "Word" -> {
        if (tag.starts() && followsWord) {
          out.join(UNSPACED);
        }
        follow(tag);
        followsWord = true;
        out.skip(tag.end(), ' ');
      }
      case "Glyph", "Grapheme" -> {
        if (!out.dropsLayout() && !open.isEmpty()) {
          out.dropLayout(tags.endOf(open.getFirst().tag), false);
        }
        follow(tag);
        out.skip(tag.end());
      }
      case "TextEquiv" -> takeReading(tag);
      case "PlainText", "Unicode" -> takeText(tag);
      case "Metadata" -> {
        if (!hasRoot) {
          return false;
        }
        skipElement(tag);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void follow(Tag tag) {
    if (tag.kind() == Tag.Kind.OPENING && open.size() < DEEPEST) {
      open.push(new Level(tag, out.extent()));
    } else if (!tag.starts() && !open.isEmpty() && open.getFirst().tag.name().equals(tag.name())) {
      Level closed = open.pop();
      if (!open.isEmpty()
          && !out.hasTextSince(closed.before)
          && (tag.name().equals("Word") || tag.name().equals("Glyph"))) {
        open.getFirst().hasHole = true;
      }
    }
  }

  private void takeReading(Tag tag) {
    Level owner = open.peek();
    if (tag.kind() != Tag.Kind.OPENING || owner == null) {
      out.skip(tag.end());
    } else if ((out.hasTextSince(owner.before) && !owner.hasHole)
        || !hasText(tag)
        || isOutranked(tag)) {
      skipElement(tag);
    } else if (owner.hasHole && out.hasTextSince(owner.before)) {
      owner.hasHole = false;
      out.takeBack(owner.before);
      out.skip(tag.end(), '\n');
    } else {
      owner.hasHole = false;
      out.skip(tag.end());
    }
  }

  /** Of several readings, that with the lowest index is the main one. */
  private boolean isOutranked(Tag reading) {
    int index = indexOf(reading);
    for (Tag next = reading; index > 0 && index < Integer.MAX_VALUE; ) {
      int end = tags.endOf(next);
      next = end == Tags.NONE ? null : tags.following(end);
      if (next == null || !next.starts("TextEquiv")) {
        return false;
      } else if (indexOf(next) < index && hasText(next)) {
        return true;
      }
    }
    return false;
  }

  /** The same text may stand in ASCII first. */
  private void takeText(Tag tag) {
    Tag next = tag.starts("PlainText") ? tags.following(afterElement(tag)) : null;
    if (next != null && next.starts("Unicode") && hasText(next)) {
      skipElement(tag);
    } else if (out.dropsLayout()) {
      out.skip(tag.end());
    } else {
      out.skip(tag.end(), ' ');
    }
  }

  private boolean hasText(Tag element) {
    int end = tags.endOf(element);
    Tag next = element;
    while (next != null && next.end() < end) {
      next = tags.following(next.end());
    }
    return next == null || end == Tags.NONE;
  }

  private static int indexOf(Tag reading) {
    String index = reading.attribute("index");
    return index != null && index.matches("[0-9]{1,9}")
        ? Integer.parseInt(index)
        : Integer.MAX_VALUE;
  }
}
