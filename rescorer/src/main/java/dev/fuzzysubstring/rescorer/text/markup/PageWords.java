package dev.fuzzysubstring.rescorer.text.markup;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the words of a line of PAGE XML in the line's own text. Files keep them in any order, and
 * do not always spell them as the line does.
 */
final class PageWords {
  private static final int BYTES_PER_WORD = 200;

  /** A word's text has no white space. */
  private record Word(String text, @Nullable Area area) {}

  /** The words before {@code first} start the line, and those from {@code last} on end it. */
  private record Fit(List<Word> words, int first, int last, Range rest) {}

  /** The line without its white space, and where each unit of that is in the line. */
  private final String letters;

  private final int[] units;
  private final List<@Nullable Area> areas;

  private PageWords(String line) {
    letters = withoutSpace(line);
    units =
        IntStream.range(0, line.length()).filter(k -> !Reading.isBlank(line.charAt(k))).toArray();
    areas = new ArrayList<>(Collections.<@Nullable Area>nCopies(line.length(), null));
  }

  /** For each unit of a line's text, the area of its word, or null if that cannot be told. */
  static List<@Nullable Area> areasOf(String line, int lineStart, Tags tags, Budget budget) {
    long held = budget.held();
    List<Word> words = wordsIn(lineStart, tags, budget);
    double forward =
        new Bidi(line, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight() ? 1 : -1;
    PageWords placed = new PageWords(line);
    // Of orders that fit equally well, the first counts.
    Stream.<ToDoubleFunction<Area>>of(
            area -> forward * area.left(),
            area -> 0,
            area -> -forward * area.left(),
            Area::top,
            area -> -area.top())
        .map(order -> placed.fit(sorted(words, order)))
        .min(Comparator.comparingInt(fit -> fit.rest.end() - fit.rest.start()))
        .ifPresent(placed::place);
    budget.hold(held - budget.held());
    return placed.areas;
  }

  private static List<Word> wordsIn(int lineStart, Tags tags, Budget budget) {
    List<Word> words = new ArrayList<>();
    for (int at = lineStart + 1; ; ) {
      Tag word = tags.next(at, tag -> tag.starts("Word") || tag.name().equals("TextLine"));
      if (word == null || !word.starts("Word")) {
        return words;
      }
      at = Math.max(word.end(), tags.endOf(word));
      String text = withoutSpace(Utf8.decode(Markup.strip(tags.slice(word.start(), at), budget)));
      budget.hold(BYTES_PER_WORD + 2L * text.length());
      if (!text.isEmpty()) {
        words.add(new Word(text, Area.of(word.start(), tags)));
      }
    }
  }

  private static List<Word> sorted(List<Word> words, ToDoubleFunction<Area> order) {
    return words.stream()
        .sorted(
            Comparator.comparingDouble(
                word -> word.area == null ? 0 : order.applyAsDouble(word.area)))
        .toList();
  }

  private Fit fit(List<Word> words) {
    int from = 0;
    int to = letters.length();
    int first = 0;
    int last = words.size();
    while (first < last && letters.startsWith(words.get(first).text, from)) {
      from += words.get(first++).text.length();
    }
    for (; first < last; last--) {
      String text = words.get(last - 1).text;
      if (to - text.length() < from || !letters.startsWith(text, to - text.length())) {
        break;
      }
      to -= text.length();
    }
    return new Fit(words, first, last, new Range(from, to));
  }

  /** Words that the line spells otherwise are placed only if it has as many left between spaces. */
  private void place(Fit fit) {
    int[] starts =
        IntStream.rangeClosed(fit.rest.start(), fit.rest.end())
            .filter(k -> k == 0 || k == units.length || units[k] > units[k - 1] + 1)
            .toArray();
    boolean restFits =
        fit.last - fit.first < fit.words.size()
            && starts.length == fit.last - fit.first + 1
            && starts[0] == fit.rest.start()
            && starts[starts.length - 1] == fit.rest.end();
    for (int k = 0, at = 0; k < fit.words.size(); k++) {
      Word word = fit.words.get(k);
      at = k == fit.last ? fit.rest.end() : at;
      int end =
          k < fit.first || k >= fit.last
              ? at + word.text.length()
              : restFits ? starts[k - fit.first + 1] : at;
      for (; at < end; at++) {
        areas.set(units[at], word.area);
      }
    }
  }

  private static String withoutSpace(String text) {
    StringBuilder letters = new StringBuilder();
    text.codePoints().filter(next -> !Reading.isBlank(next)).forEach(letters::appendCodePoint);
    return letters.toString();
  }
}
