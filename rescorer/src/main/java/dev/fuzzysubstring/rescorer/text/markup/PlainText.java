package dev.fuzzysubstring.rescorer.text.markup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.offsets.OffsetMap;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a value, and writes what a person would read of it, with the origin of each unit.
 * Offsets are bytes of the value.
 */
final class PlainText {
  /** Says of the characters on each side of some white space whether that goes. */
  interface Join {
    Join ALWAYS = (before, after) -> true;

    boolean joins(int before, int after);
  }

  /**
   * How much has been written, without the white space at its end: in bytes, and in UTF-16 units.
   * It means nothing once a further character has been dropped.
   */
  record Extent(int bytes, int units, int drops) {
    /** The extent before some text that this one ends in. */
    Extent without(String end) {
      return new Extent(bytes - end.getBytes(UTF_8).length, units - end.length(), drops);
    }
  }

  private static final int MOST_NESTED = 100;
  private static final int STRETCH = 1 << 14;

  private final BytesRef text;
  private final OffsetMap origins;
  private final Landmarks landmarks;
  private final Markup.Listener listener;
  private final Budget budget;

  /** No reference is shorter than its character, so the plain text fits. */
  private final BytesRef plain;

  // The next character: in the bytes, and in units of the value.
  private int at;
  private int offset;

  private int units;
  private int visible;
  private int drops;
  private @Nullable Join join;

  /** Up to here, white space that stands alone between tags is only layout. */
  private int layoutEnd;

  private boolean onlyLinesAreLayout;

  /** Parts of the value that lie ahead and are no text, the nearest first. */
  private final Deque<int[]> unread = new ArrayDeque<>();

  PlainText(
      BytesRef text,
      OffsetMap origins,
      Landmarks landmarks,
      Markup.Listener listener,
      Budget budget) {
    this.landmarks = landmarks;
    this.text = text;
    this.origins = origins;
    this.listener = listener;
    this.budget = budget;
    plain = new BytesRef(text.length);
  }

  int at() {
    return at;
  }

  BytesRef result() {
    return plain;
  }

  /** Passes over markup. */
  void skip(int end) {
    int start = offset;
    moveTo(end);
    listener.tag(start, offset);
  }

  /** Passes over markup that stands for a space or a line end. */
  void skip(int end, char space) {
    int start = offset;
    skip(end);
    write(space, start);
  }

  /**
   * Passes over what {@link #skipLater} was told of, if that starts here, and says whether it did.
   */
  boolean skipUnread() {
    while (!unread.isEmpty() && unread.getFirst()[1] <= at) {
      unread.removeFirst();
    }
    boolean reached = !unread.isEmpty() && unread.getFirst()[0] <= at;
    if (reached) {
      skip(unread.removeFirst()[1]);
    }
    return reached;
  }

  /**
   * Will pass over what lies between the end of a tag and an offset. It must be nearer than the
   * last such part.
   */
  void skipLater(int from, int to) {
    if (unread.size() < MOST_NESTED) {
      unread.push(new int[] {from, to});
    }
  }

  /**
   * Takes some of the value for these characters. Each stands for all of it, and a highlighter
   * takes it for text.
   */
  void replace(int end, String characters) {
    int start = offset;
    moveTo(end);
    for (int k = 0; k < characters.length(); k = characters.offsetByCodePoints(k, 1)) {
      write(characters.codePointAt(k), start);
    }
  }

  /** What follows is on the page whose tag starts at this byte. */
  void enterPage(int tag) {
    landmarks.page(units, extent().units, tag);
  }

  /** What follows is in the line or cue that starts at this byte, or with NONE, in none. */
  void enterLine(int tag) {
    landmarks.line(units, tag);
  }

  /** What follows is in the word whose tag starts at this byte, or with NONE, in none. */
  void enterWord(int tag) {
    landmarks.word(units, tag);
  }

  /** As {@link #enterWord}, for the rest of a word that was written earlier. */
  void enterWordAt(Extent earlier, int tag) {
    if (earlier.drops == drops) {
      landmarks.wordFrom(earlier.units, tag);
    }
  }

  /** Takes text as it is, unless it is layout. */
  void copy(int end) {
    int first = at;
    boolean hasLines = false;
    for (; first < end && Tags.isSpace(byteAt(first)); first++) {
      hasLines |= Cues.isLineEnd(byteAt(first));
    }
    if (first == end
        && end < layoutEnd
        && byteAt(end) == '<'
        && (hasLines || !onlyLinesAreLayout)) {
      moveTo(end);
    } else if (first < end && join != null) {
      append(first);
      settleJoin(Utf8.codePoint(Utf8.read(text.bytes, text.offset + first, text.offset + end)));
    }
    while (at < end) {
      append(end - at <= STRETCH ? end : Math.min(end, Utf8.nextBoundary(text, at + STRETCH)));
    }
  }

  /**
   * Up to an offset, white space between two tags is dropped: all of it, or only what has a line
   * end.
   */
  void dropLayout(int end, boolean onlyLines) {
    layoutEnd = end;
    onlyLinesAreLayout = onlyLines;
  }

  boolean dropsLayout() {
    return at < layoutEnd;
  }

  /** Puts the white space before the next character to this test. */
  void join(Join test) {
    join = test;
  }

  boolean isJoining() {
    return join != null;
  }

  /**
   * Takes back the last character that is no white space, and all after it, if it is one of these.
   */
  void dropLast(String characters) {
    int last = lastVisible();
    if (characters.indexOf(last) >= 0) {
      drops++;
      takeBack(extent().without(Character.toString(last)));
    }
  }

  Extent extent() {
    return new Extent(visible, units - (plain.length - visible), drops);
  }

  /** Forgets what was written since, and says whether it could. */
  boolean takeBack(Extent earlier) {
    if (earlier.drops != drops) {
      return false;
    }
    plain.length = earlier.bytes;
    units = earlier.units;
    origins.truncate(units);
    landmarks.truncate(units);
    for (visible = plain.length; visible > 0 && Tags.isSpace(plain.bytes[visible - 1]); ) {
      visible--;
    }
    return true;
  }

  private void append(int end) {
    if (end > at) {
      System.arraycopy(text.bytes, text.offset + at, plain.bytes, plain.length, end - at);
      int last = end;
      while (last > at && Tags.isSpace(byteAt(last - 1))) {
        last--;
      }
      visible = last > at ? plain.length + last - at : visible;
      plain.length += end - at;
      origins.place(units, offset, offset + 1);
      int start = offset;
      moveTo(end);
      units += offset - start;
    }
  }

  /** Adds a character that stands for all from this offset to the cursor. */
  private void write(int codePoint, int start) {
    if (!Tags.isSpace(codePoint)) {
      settleJoin(codePoint);
    }
    plain.length = Utf8.write(codePoint, plain.bytes, plain.length);
    visible = Tags.isSpace(codePoint) ? visible : plain.length;
    for (int left = Character.charCount(codePoint); left > 0; left--) {
      origins.place(units++, start, offset);
    }
  }

  private void settleJoin(int next) {
    if (join != null && join.joins(lastVisible(), next)) {
      takeBack(extent());
    }
    join = null;
  }

  private int lastVisible() {
    int start = visible - 1;
    while (start > 0 && visible - start < 4 && Utf8.isContinuation(plain.bytes[start])) {
      start--;
    }
    return start < 0 ? ' ' : Utf8.codePoint(Utf8.read(plain.bytes, start, visible));
  }

  private byte byteAt(int index) {
    return text.bytes[text.offset + index];
  }

  private void moveTo(int end) {
    offset += Utf8.units(text, at, end);
    budget.spend(20L + 2L * (end - at));
    at = end;
  }
}
