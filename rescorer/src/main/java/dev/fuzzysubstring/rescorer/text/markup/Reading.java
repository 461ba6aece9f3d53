package dev.fuzzysubstring.rescorer.text.markup;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.markup.Landmarks.Landmark;
import dev.fuzzysubstring.rescorer.text.offsets.OffsetMap;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A value without its markup, which can say where any part of that stands. It is valid while the
 * value's bytes are, and for one thread. Offsets are UTF-16 units of the plain text.
 */
public final class Reading {
  private static final int BYTES_PER_ELEMENT = 130;

  /** What a line's words take for each unit of its text, if every other unit starts one. */
  private static final int BYTES_PER_UNIT = 28;

  private static final int WORK_PER_WORD = 1000;

  private final BytesRef value;
  private final BytesRef plain;
  private final Landmarks landmarks;
  private final Budget budget;

  // What is made only for a span that is reported, and the bytes that it takes.
  private @Nullable String text;
  private @Nullable String source;
  private final Map<Integer, Position.Page> pages = new HashMap<>();
  private final Map<Integer, Optional<Area>> areas = new HashMap<>();
  private final Map<Integer, List<@Nullable Area>> areasOfLines = new HashMap<>();
  private long held;

  /**
   * @param readsFormats whether it knows any format but HTML
   * @param origins gets the origin in the value of each unit of the plain text
   */
  public Reading(BytesRef value, boolean readsFormats, OffsetMap origins, Budget budget) {
    this.value = value;
    this.budget = budget;
    hold(value.length);
    landmarks = new Landmarks(budget);
    plain = Markup.strip(value, readsFormats, origins, landmarks, (start, end) -> {}, budget);
  }

  public BytesRef plain() {
    return plain;
  }

  /** The plain text as a string. */
  public String text() {
    if (text == null) {
      hold(2L * plain.length);
      text = Utf8.decode(plain);
    }
    return text;
  }

  /** Where these ascending parts of the plain text are. White space is nowhere. */
  public Position positionOf(List<Range> pieces) {
    if (source == null) {
      hold(value.length);
      source = Markup.charPerByte(value);
    }
    Tags tags = new Tags(value, source, budget);
    Set<Position.Box> boxes = new LinkedHashSet<>();
    Position.Time time = null;
    for (Range piece : pieces) {
      for (List<Landmark> line : linesOf(piece)) {
        Position.Time cue = Cues.timeAt(source, line.get(0).line());
        Area area = cue == null ? areaOf(line, piece, tags) : null;
        if (cue != null) {
          time = time == null ? cue : time.through(cue);
        } else if (area != null) {
          boxes.add(box(area, pageOf(line.get(0), tags)));
        }
      }
    }
    return new Position(List.copyOf(boxes), time);
  }

  /** Gives this memory back to its budget, once it is no longer used. */
  public void release() {
    hold(-held);
    landmarks.release();
  }

  /** The landmarks under which a piece has something to see, line by line. */
  private List<List<Landmark>> linesOf(Range piece) {
    List<List<Landmark>> lines = new ArrayList<>();
    Landmark last = null;
    for (int at = piece.start(); at < piece.end(); ) {
      if (isBlank(text().charAt(at))) {
        at++;
        continue;
      }
      Landmark next = landmarks.at(at);
      if (last == null || next.line() != last.line() || next.page() != last.page()) {
        lines.add(new ArrayList<>());
      }
      lines.get(lines.size() - 1).add(next);
      budget.spend(WORK_PER_WORD);
      last = next;
      at = next.to();
    }
    return lines;
  }

  /** Round the words that a piece touches in one line, or the line's own if one has no place. */
  private @Nullable Area areaOf(List<Landmark> line, Range piece, Tags tags) {
    Area words = null;
    boolean allPlaced = true;
    for (Landmark landmark : line) {
      for (Area word : wordsOf(landmark, piece, tags)) {
        words = Area.union(words, word);
        allPlaced &= word != null;
      }
    }
    Area whole = allPlaced ? null : areaAt(line.get(0).line(), tags);
    return whole == null ? words : whole;
  }

  private List<@Nullable Area> wordsOf(Landmark landmark, Range piece, Tags tags) {
    List<@Nullable Area> touched = new ArrayList<>();
    if (landmark.word() != Landmarks.WORDS_BESIDE) {
      touched.add(areaAt(landmark.word(), tags));
      return touched;
    }
    int from = landmark.from();
    int to = Math.min(landmark.to(), text().length());
    List<@Nullable Area> byUnit =
        areasOfLines.computeIfAbsent(
            from,
            unused -> {
              hold(BYTES_PER_ELEMENT + (long) BYTES_PER_UNIT * (to - from));
              return PageWords.areasOf(text().substring(from, to), landmark.line(), tags, budget);
            });
    for (int at = Math.max(from, piece.start()); at < Math.min(to, piece.end()); at++) {
      if (!isBlank(text().charAt(at))) {
        touched.add(byUnit.get(at - from));
      }
    }
    return touched;
  }

  /** Remembered, since many spans may share an element with a long outline. */
  private @Nullable Area areaAt(int element, Tags tags) {
    return areas
        .computeIfAbsent(
            element,
            unused -> {
              hold(BYTES_PER_ELEMENT);
              return Optional.ofNullable(Area.of(element, tags));
            })
        .orElse(null);
  }

  private Position.Page pageOf(Landmark landmark, Tags tags) {
    return pages.computeIfAbsent(
        landmark.page(),
        start -> {
          Tag tag = start < 0 ? null : tags.at(start);
          return tag == null
              ? new Position.Page(0, null, null, null)
              : page(landmark.pageNumber(), tag, tags);
        });
  }

  /** Takes the names of ALTO, PAGE XML and hOCR alike. */
  private Position.Page page(int number, Tag tag, Tags tags) {
    hold(BYTES_PER_ELEMENT + 2L * (tag.end() - tag.start()));
    Area whole = tag.attribute("title") == null ? null : Area.of(tag.start(), tags);
    return new Position.Page(
        number,
        Stream.of("ID", "imageFilename", "id")
            .flatMap(name -> Stream.ofNullable(tag.decoded(name)))
            .filter(id -> !id.isEmpty())
            .findFirst()
            .orElse(null),
        whole == null ? size(tag, "WIDTH", "imageWidth") : (Double) whole.right(),
        whole == null ? size(tag, "HEIGHT", "imageHeight") : (Double) whole.bottom());
  }

  private static @Nullable Double size(Tag page, String... names) {
    return Stream.of(names)
        .map(name -> Area.number(page, name))
        .filter(size -> size > 0)
        .findFirst()
        .orElse(null);
  }

  private static Position.Box box(Area area, Position.Page page) {
    return new Position.Box(
        tidy(area.left()),
        tidy(area.top()),
        tidy(area.right() - area.left()),
        tidy(area.bottom() - area.top()),
        page);
  }

  /** Rounds away what binary fractions add to a sum of decimals. */
  private static double tidy(double number) {
    return Math.round(number * 1e6) / 1e6;
  }

  static boolean isBlank(int character) {
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }

  private void hold(long bytes) {
    budget.hold(bytes);
    held += bytes;
  }
}
