package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.costs.WordBounds;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.symbols.WordChars;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The letters of a stretch of text, cut into <i>parts</i> wherever a name may start or end. A part
 * is a word, except after a Hebrew or Arabic prefix and within Korean words. Edge p lies before
 * part p. For one thread.
 */
final class Words {
  // Flags of an edge: whether a name may start there, and whether one may end.
  static final int START = 1;
  static final int END = 2;

  /** Something other than one apostrophe stands at the edge. */
  static final int SPLIT = 4;

  /** A comma stands at the edge, or something that was ignored and may have been one. */
  static final int COMMA = 8;

  /** A comma, a semicolon or the end of a sentence stands at the edge. */
  static final int STOP = 16;

  /** A space stands at the edge. */
  static final int SPACE = 32;

  private static final int BETWEEN_WORDS = START | END;

  private static final int APOSTROPHE = 64;

  private static final int[] NARROW_KINDS = IntStream.range(0, 0x80).map(Words::kindOf).toArray();

  private static final int FIRST_HEBREW = 0x05D0;
  private static final int LAST_ARABIC = 0x064A;
  private static final int LONGEST_PREFIX = 4;
  private static final Pattern PREFIX = Pattern.compile("[ובכלמשה]{1,3}|[وف]?([بك]?(ال)?|لل?)");

  int count;

  /** The letters of all parts. */
  int[] letters = {};

  /** For each letter, what {@link WordDistance} has made of it, or 0. */
  long[] coded = {};

  /** For each edge, how many letters come before it. */
  int[] lettersBefore = {};

  /** For each part, its first symbol. */
  int[] start = {};

  /** For each part, its sketch. */
  long[] sketches = {};

  private final WordBounds bounds;
  private byte[] edges = {};
  private @Nullable Symbols text;
  private final Budget budget;

  Words(WordBounds bounds, Budget budget) {
    this.bounds = bounds;
    this.budget = budget;
  }

  /** Takes {@code text[from, to)}. Its edges are those that it has within the whole text. */
  void read(Symbols text, int from, int to) {
    this.text = text;
    reserve(to - from + 1);
    byte[] narrow = text.narrow();
    boolean separates = text.hasSeparations();
    int parts = 0;
    int length = 0;
    int gap = 0;
    long sketch = 0;
    // Whether letters start a part cannot be foretold, so ASCII goes through without a branch: each
    // symbol writes the next part, which counts only if the symbol opens it.
    for (int at = from, wasLetter = 0, wasWide = -1; at < to; at++) {
      int symbol = narrow[at];
      int kind;
      int opens;
      if ((symbol | wasWide) >= 0 && !separates) {
        kind = NARROW_KINDS[symbol];
        opens = kind & ~wasLetter & 1;
      } else {
        wasWide = symbol;
        symbol = text.get(at);
        kind = kindOf(symbol);
        gap |= edgeAt(text, at);
        opens = gap != 0 || parts == 0 ? kind & 1 : 0;
      }
      wasLetter = kind & 1;
      edges[parts] = (byte) gap;
      start[parts] = at;
      lettersBefore[parts] = length;
      parts += opens;
      sketch = (sketch & (opens - 1)) | (bounds.sketchOf(symbol) & -wasLetter);
      sketches[Math.max(0, parts - 1)] = sketch;
      letters[length] = symbol;
      length += wasLetter;
      // Whatever follows an apostrophe in a gap makes it a split.
      gap = (gap | kind >>> 1 | (gap & APOSTROPHE) / APOSTROPHE * SPLIT) & (wasLetter - 1);
    }
    count = parts;
    edges[parts] = (byte) (gap | edgeAt(text, to));
    lettersBefore[parts] = length;
    Arrays.fill(coded, 0, length, 0);
    budget.spend(50 + 3L * (to - from));
  }

  /** Lets go of the text, which may be large, while these buffers stay for the next. */
  void forget() {
    text = null;
  }

  boolean has(int edge, int flag) {
    return (edges[edge] & flag) != 0;
  }

  boolean isBetweenWords(int edge) {
    return (edges[edge] & BETWEEN_WORDS) == BETWEEN_WORDS;
  }

  /** The symbol after the part before an edge. */
  int endBefore(int edge) {
    return start[edge - 1] + letters(edge - 1, edge);
  }

  /** How many symbols stand at an edge between two parts. */
  int width(int edge) {
    return start[edge] - endBefore(edge);
  }

  int letters(int from, int to) {
    return lettersBefore[to] - lettersBefore[from];
  }

  /** The edge after the word that this part is in. */
  int endOfWord(int part) {
    int edge = part + 1;
    while (edge < count && !isBetweenWords(edge)) {
      edge++;
    }
    return edge;
  }

  /** Whether a part is a word of one letter. */
  boolean isInitial(int part) {
    return letters(part, part + 1) == 1
        && isBetweenWords(part + 1)
        && canBeInitial(letters[lettersBefore[part]]);
  }

  /** Whether an initial and a full stop, with at most one space, stand before a part. */
  boolean followsInitial(int part) {
    Symbols text = Objects.requireNonNull(this.text);
    int stop =
        start[part]
            - (start[part] > 0 && Character.isWhitespace(text.get(start[part] - 1)) ? 2 : 1);
    return stop > 0
        && text.get(stop) == '.'
        && canBeInitial(text.get(stop - 1))
        && (stop == 1 || !(text.isInsideWord(stop - 1) || isApostrophe(text.get(stop - 2))));
  }

  /** Whether the word that starts with this part is a title, particle or legal form. */
  boolean isMinor(int part) {
    return kind(part, endOfWord(part)) != MinorWords.Kind.NONE;
  }

  /** The least that the word which starts with this part costs as an extra one; 0 within a word. */
  int leastAsExtra(int part) {
    int length = letters(part, part + 1);
    boolean mayBeLight =
        length == 1 || !isBetweenWords(part + 1) || MinorWords.mayHave(sketches[part], length);
    return !isBetweenWords(part) ? 0 : mayBeLight ? Tariff.LIGHT_EXTRA : Tariff.EXTRA_WORD;
  }

  MinorWords.Kind kind(int from, int to) {
    long sketch = 0;
    for (int part = from; part < to; part++) {
      sketch |= sketches[part];
    }
    return MinorWords.mayHave(sketch, letters(from, to))
        ? MinorWords.of(letters, lettersBefore[from], lettersBefore[to])
        : MinorWords.Kind.NONE;
  }

  String text(int from, int to) {
    return new String(letters, lettersBefore[from], letters(from, to));
  }

  /** A letter of an alphabet. An ideograph or a syllable says too much to be an initial. */
  static boolean canBeInitial(int symbol) {
    return Character.isLetter(symbol)
        && WordChars.isWordPart(symbol)
        && !WordChars.mayPrecedeParticle(symbol);
  }

  private void reserve(int symbols) {
    letters = budget.ints(letters, symbols);
    coded = budget.longs(coded, symbols);
    lettersBefore = budget.ints(lettersBefore, symbols);
    start = budget.ints(start, symbols);
    sketches = budget.longs(sketches, symbols);
    edges = budget.bytes(edges, symbols);
  }

  private static boolean isApostrophe(int symbol) {
    return symbol == '\'' || symbol == '’';
  }

  /** 1 for a letter. For any other symbol, twice what it makes of the gap that it is in. */
  private static int kindOf(int symbol) {
    int gap =
        switch (symbol) {
          case ' ' -> SPLIT | SPACE;
          case ',', '،', '、' -> SPLIT | STOP | COMMA;
          case '.', ';', '?', '!', '؛', '؟', '。' -> SPLIT | STOP;
          default -> isApostrophe(symbol) ? APOSTROPHE : SPLIT;
        };
    return WordChars.isSpelt(symbol) ? 1 : (gap | BETWEEN_WORDS) << 1;
  }

  private static int edgeAt(Symbols text, int index) {
    if (!text.isInsideWord(index)) {
      return BETWEEN_WORDS | (text.isSeparated(index) ? COMMA : 0);
    }
    int before = text.get(index - 1);
    if (before >= FIRST_HEBREW && before <= LAST_ARABIC) {
      int first = index - 1;
      while (index - first <= LONGEST_PREFIX && text.isInsideWord(first)) {
        first--;
      }
      int[] prefix = text.toArray(first, index);
      return PREFIX.matcher(new String(prefix, 0, prefix.length)).matches() ? START : 0;
    }
    return WordChars.mayPrecedeParticle(before) ? END : 0;
  }
}
