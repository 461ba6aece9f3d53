package dev.fuzzysubstring.rescorer.text.markup;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.offsets.OffsetMap;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * Takes the markup out of one value, and notes where each unit of the rest came from.
 *
 * <p>Lucene's stripper would not do: it takes {@code < b and c >} for a tag, and the end offsets
 * that it gives take in the tags that follow.
 */
public final class Markup {
  static final String CDATA = "<![cdata[";
  static final String CDATA_END = "]]>";
  private static final int PATTERN_WORK = 300;

  /** Markup starts with one of these, or at the start of a line. */
  private static final String STARTS = "<&{";

  /** Is told of each part that is no text, in UTF-16 units. */
  public interface Listener {
    void tag(int start, int end);
  }

  private final BytesRef text;
  private final String source;
  private final boolean readsFormats;
  private final Cues cues;
  private final Tags tags;
  private final PlainText out;
  private final Html html;
  private final List<Format> formats;
  private final Budget budget;

  /** Where each of the starts is next, and then the next line. */
  private final int[] stops = new int[STARTS.length() + 1];

  /** Whether a format has been met that makes lines of tags. */
  private boolean hasLines;

  private Markup(
      BytesRef text, String source, Cues cues, boolean readsFormats, PlainText out, Budget budget) {
    this.text = text;
    this.source = source;
    this.cues = cues;
    this.readsFormats = readsFormats;
    this.out = out;
    this.budget = budget;
    tags = new Tags(text, source, budget);
    html = new Html(tags, out);
    formats =
        readsFormats
            ? List.of(
                new Alto(tags, out),
                new PageXml(tags, out),
                new Hocr(tags, out),
                new Xml(tags, out),
                html)
            : List.of(html);
  }

  /** The text without its markup, where origins are not needed. */
  public static BytesRef strip(BytesRef text, Budget budget) {
    OffsetMap origins = new OffsetMap(budget);
    BytesRef plain = strip(text, origins, (start, end) -> {}, budget);
    origins.release();
    return plain;
  }

  /**
   * The text without its markup, which may be the same bytes. The map gets the origin of each of
   * its UTF-16 units, and the listener is told where the markup was.
   */
  public static BytesRef strip(BytesRef text, OffsetMap origins, Listener listener, Budget budget) {
    Landmarks unused = new Landmarks(budget);
    BytesRef plain = strip(text, true, origins, unused, listener, budget);
    unused.release();
    return plain;
  }

  /** A value as {@link Tags} and {@link Cues} search it. */
  static String charPerByte(BytesRef text) {
    return new String(text.bytes, text.offset, text.length, StandardCharsets.ISO_8859_1);
  }

  static BytesRef strip(
      BytesRef text,
      boolean readsFormats,
      OffsetMap origins,
      Landmarks landmarks,
      Listener listener,
      Budget budget) {
    budget.hold(text.length);
    String source = charPerByte(text);
    Cues cues = new Cues(source);
    boolean mayHaveMarkup = cues.mayHaveTimings();
    for (int k = 0; k < STARTS.length(); k++) {
      mayHaveMarkup = mayHaveMarkup || source.indexOf(STARTS.charAt(k)) >= 0;
    }
    BytesRef plain =
        mayHaveMarkup
            ? new Markup(
                    text,
                    source,
                    cues,
                    readsFormats,
                    new PlainText(text, origins, landmarks, listener, budget),
                    budget)
                .run()
            : text;
    budget.hold(-text.length);
    return plain;
  }

  private BytesRef run() {
    for (int at; (at = out.at()) < source.length(); ) {
      if (!out.skipUnread() && !(readsFormats && takeUnspoken(at)) && !takeMarkup(at)) {
        out.copy(nextStop(at));
      }
    }
    closeUpAfterSoftHyphens();
    return out.result();
  }

  private int nextStop(int at) {
    int nearest = source.length();
    for (int k = 0; k < stops.length; k++) {
      if (stops[k] <= at) {
        int next =
            k < STARTS.length() ? source.indexOf(STARTS.charAt(k), at + 1) : cues.nextLine(at);
        stops[k] = next < 0 ? source.length() : next;
      }
      // Layout is told by the tag that ends it, so it must not be cut at a line.
      nearest = k == STARTS.length() && out.dropsLayout() ? nearest : Math.min(nearest, stops[k]);
    }
    return nearest;
  }

  private boolean takeUnspoken(int at) {
    int end = cues.endOfUnspoken(at);
    if (end != Tags.NONE) {
      out.skip(end, ' ');
      out.enterLine(cues.lastTiming() >= at ? cues.lastTiming() : Tags.NONE);
    }
    return end != Tags.NONE;
  }

  private boolean takeMarkup(int at) {
    return switch (source.charAt(at)) {
      case '<' -> takeTag(at) || takeCharacterData(at) || takeCode(at);
      case '&' -> takeEntity(at);
      case '{' -> takeCode(at);
      default -> false;
    };
  }

  private boolean takeTag(int at) {
    Tag tag = tags.at(at);
    if (tag != null) {
      budget.spend(PATTERN_WORK);
      html.see(tag);
      int format = 0;
      while (!formats.get(format).take(tag)) {
        format++;
      }
      hasLines |= formats.get(format) != html;
    }
    return tag != null;
  }

  private boolean takeCharacterData(int at) {
    int end = tags.startsWith(at, CDATA) ? tags.after(CDATA_END, at) : Tags.NONE;
    if (end != Tags.NONE) {
      out.skip(at + CDATA.length());
      out.copy(end - CDATA_END.length());
      out.skip(end);
    }
    return end != Tags.NONE;
  }

  private boolean takeCode(int at) {
    budget.spend(PATTERN_WORK);
    int end = readsFormats ? cues.endOfCode(at) : Tags.NONE;
    if (end != Tags.NONE) {
      out.skip(end);
    }
    return end != Tags.NONE;
  }

  private boolean takeEntity(int at) {
    budget.spend(PATTERN_WORK);
    Entities.Entity entity = Entities.at(text.bytes, text.offset + at, text.offset + text.length);
    if (entity != null) {
      out.replace(entity.end() - text.offset, Character.toString(entity.codePoint()));
    }
    return entity != null;
  }

  /**
   * A soft hyphen takes one line end with it. Between two lines of OCR, tags and their layout leave
   * several.
   */
  private void closeUpAfterSoftHyphens() {
    byte[] bytes = out.result().bytes;
    int length = hasLines ? out.result().length : 0;
    for (int after = 2; after < length; after++) {
      if (bytes[after - 2] == (byte) 0xC2 && bytes[after - 1] == (byte) 0xAD) {
        for (int next = after; next < length && Tags.isSpace(bytes[next]); next++) {
          if (Cues.isLineEnd(bytes[next])) {
            bytes[next] = ' ';
            bytes[after] = '\n';
          }
        }
      }
    }
  }
}
