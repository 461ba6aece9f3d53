package dev.fuzzysubstring.rescorer.text.markup;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.offsets.OffsetMap;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import org.apache.lucene.util.BytesRef;

/**
 * Takes the markup out of one value, and notes where each unit of the rest came from.
 *
 * <p>Lucene's stripper would not do: it takes {@code < b and c >} for a tag, and the end offsets
 * that it gives take in the tags that follow.
 */
public final class Markup {
  private static final String CDATA = "<![cdata[";
  private static final String CDATA_END = "]]>";
  private static final int ENTITY_WORK = 1000;
  private static final int STRETCH = 1 << 14;

  /** Is told of each tag, comment, script or style, in UTF-16 units. */
  public interface Listener {
    void tag(int start, int end);
  }

  private final BytesRef text;
  private final Tags tags;
  private final OffsetMap origins;
  private final Listener listener;
  private final Budget budget;

  /** No reference is shorter than its character, so the plain text fits. */
  private final BytesRef plain;

  // The next character: in the bytes, in units of the value, and in units of the plain text.
  private int at;
  private int offset;
  private int plainOffset;

  private Markup(BytesRef text, OffsetMap origins, Listener listener, Budget budget) {
    this.text = text;
    this.tags = new Tags(text);
    this.origins = origins;
    this.listener = listener;
    this.budget = budget;
    this.plain = new BytesRef(text.length);
    this.at = text.offset;
  }

  public static BytesRef strip(BytesRef text, OffsetMap origins, Budget budget) {
    return new Markup(text, origins, (start, end) -> {}, budget).run();
  }

  public static void findTags(BytesRef text, Listener listener, Budget budget) {
    new Markup(text, new OffsetMap(budget), listener, budget).run();
  }

  private BytesRef run() {
    int end = text.offset + text.length;
    while (at < end) {
      if (!(text.bytes[at] == '<' && takeTag()) && !(text.bytes[at] == '&' && takeEntity(end))) {
        int stop = at + 1;
        while (stop < end
            && text.bytes[stop] != '<'
            && text.bytes[stop] != '&'
            && (stop - at < STRETCH || Utf8.isContinuation(text.bytes[stop]))) {
          stop++;
        }
        copyUpTo(stop);
      }
    }
    return plain;
  }

  private boolean takeTag() {
    if (tags.startsWith(at, CDATA)) {
      int end = tags.after(CDATA_END, at);
      if (end != Tags.NONE) {
        skipTag(at + CDATA.length());
        copyUpTo(end - CDATA_END.length());
        skipTag(end);
      }
      return end != Tags.NONE;
    }
    int start = offset;
    int end = tags.endOf(at);
    if (end != Tags.NONE) {
      skipTag(end);
      if (tags.isBlock()) {
        write(' ', start);
      }
    }
    return end != Tags.NONE;
  }

  private boolean takeEntity(int limit) {
    budget.spend(ENTITY_WORK);
    Entities.Entity entity = Entities.at(text.bytes, at, limit);
    if (entity != null) {
      int start = offset;
      moveTo(entity.end());
      write(entity.codePoint(), start);
    }
    return entity != null;
  }

  private void skipTag(int end) {
    int start = offset;
    moveTo(end);
    listener.tag(start, offset);
  }

  private void copyUpTo(int end) {
    if (end > at) {
      System.arraycopy(text.bytes, at, plain.bytes, plain.length, end - at);
      plain.length += end - at;
      origins.place(plainOffset, offset, offset + 1);
      int start = offset;
      moveTo(end);
      plainOffset += offset - start;
    }
  }

  /** Adds a character that stands for all from this offset to the cursor. */
  private void write(int codePoint, int start) {
    plain.length = Utf8.write(codePoint, plain.bytes, plain.length);
    for (int units = Character.charCount(codePoint); units > 0; units--) {
      origins.place(plainOffset++, start, offset);
    }
  }

  private void moveTo(int end) {
    offset += Utf8.units(text, at - text.offset, end - text.offset);
    budget.spend(20L + 2L * (end - at));
    at = end;
  }
}
