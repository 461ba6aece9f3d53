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
  private static final int PATTERN_WORK = 1000;
  private static final int STRETCH = 1 << 14;

  /** Is told of each tag, comment, script, style or timing, in UTF-16 units. */
  public interface Listener {
    void tag(int start, int end);
  }

  private final BytesRef text;
  private final boolean readsFormats;
  private final boolean isWebVtt;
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

  private boolean hasOcrLines;

  private Markup(
      BytesRef text, boolean readsFormats, OffsetMap origins, Listener listener, Budget budget) {
    this.text = text;
    this.readsFormats = readsFormats;
    this.isWebVtt = Cues.isWebVtt(text.bytes, text.offset, text.offset + text.length);
    this.tags = new Tags(text, readsFormats);
    this.origins = origins;
    this.listener = listener;
    this.budget = budget;
    this.plain = new BytesRef(text.length);
    this.at = text.offset;
  }

  /**
   * The text without its markup. The map gets the origin of each of its UTF-16 units.
   *
   * @param readsFormats whether subtitles, ALTO, hOCR and PAGE are read by their own rules
   */
  public static BytesRef strip(
      BytesRef text, boolean readsFormats, OffsetMap origins, Budget budget) {
    return new Markup(text, readsFormats, origins, (start, end) -> {}, budget).run();
  }

  /** The same for every format, with a listener. */
  public static BytesRef strip(BytesRef text, OffsetMap origins, Listener listener, Budget budget) {
    return new Markup(text, true, origins, listener, budget).run();
  }

  private BytesRef run() {
    int end = text.offset + text.length;
    while (at < end) {
      if (!(text.bytes[at] == '<' && takeTag())
          && !(text.bytes[at] == '&' && takeEntity(end))
          && !(mayStartCue(at) && takeTiming(end))) {
        int stop = at + 1;
        while (stop < end
            && text.bytes[stop] != '<'
            && text.bytes[stop] != '&'
            && !mayStartCue(stop)
            && (stop - at < STRETCH || Utf8.isContinuation(text.bytes[stop]))) {
          stop++;
        }
        copyUpTo(stop);
      }
    }
    if (hasOcrLines) {
      closeUpAfterSoftHyphens();
    }
    return plain;
  }

  /**
   * A soft hyphen takes one line end with it. Between two lines of OCR, tags and their layout leave
   * several.
   */
  private void closeUpAfterSoftHyphens() {
    byte[] bytes = plain.bytes;
    for (int after = 2; after < plain.length; after++) {
      if (bytes[after - 2] == (byte) 0xC2 && bytes[after - 1] == (byte) 0xAD) {
        for (int next = after; next < plain.length && Tags.isSpace(bytes[next]); next++) {
          if (Cues.isLineEnd(bytes[next])) {
            bytes[next] = ' ';
            bytes[after] = '\n';
          }
        }
      }
    }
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
    if (end == Tags.NONE) {
      return false;
    }
    switch (tags.kind()) {
      case NOTHING -> skipTag(end);
      case SPACE, LINE_END -> {
        hasOcrLines |= tags.kind() == Tags.Kind.LINE_END;
        skipTag(end);
        write(tags.kind() == Tags.Kind.SPACE ? ' ' : '\n', start);
      }
      case ALTO_WORD, ALTO_HYPHEN -> takeContent(end);
    }
    return true;
  }

  /** Each character stands for the whole tag, which is text to a highlighter. */
  private void takeContent(int end) {
    int start = offset;
    moveTo(end);
    if (tags.kind() == Tags.Kind.ALTO_WORD) {
      write(' ', start);
    }
    for (int next = tags.contentStart(); next < tags.contentEnd(); ) {
      Entities.Entity entity =
          text.bytes[next] == '&' ? Entities.at(text.bytes, next, tags.contentEnd()) : null;
      int sequence = Utf8.read(text.bytes, next, tags.contentEnd());
      // A broken byte must not outgrow itself.
      int codePoint =
          Utf8.codePoint(sequence) == 0xFFFD && Utf8.length(sequence) < 3
              ? '?'
              : Utf8.codePoint(sequence);
      write(entity == null ? codePoint : entity.codePoint(), start);
      next = entity == null ? next + Utf8.length(sequence) : entity.end();
    }
    // The indent of a hyphen's element would part it from its word.
    int next = at;
    while (next < text.offset + text.length && Tags.isSpace(text.bytes[next])) {
      next++;
    }
    moveTo(tags.startsWith(next, "<") ? next : at);
  }

  private boolean mayStartCue(int index) {
    return readsFormats
        && (index == text.offset || Cues.isLineEnd(text.bytes[index - 1]))
        && (Cues.mayStart(text.bytes[index]) || startsWebVttBlock(index));
  }

  private boolean startsWebVttBlock(int index) {
    return isWebVtt && index > text.offset + 2 && Cues.startsBlock(text.bytes, index);
  }

  private boolean takeTiming(int limit) {
    budget.spend(PATTERN_WORK);
    int start = offset;
    int end = Cues.endOfTiming(text.bytes, at, limit);
    if (end == Tags.NONE && startsWebVttBlock(at)) {
      end = Cues.endOfUnspoken(text.bytes, at, limit);
    }
    if (end != Tags.NONE) {
      skipTag(end);
      write(' ', start);
    }
    return end != Tags.NONE;
  }

  private boolean takeEntity(int limit) {
    budget.spend(PATTERN_WORK);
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
