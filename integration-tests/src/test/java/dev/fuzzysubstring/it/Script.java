package dev.fuzzysubstring.it;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Synthetic names and text in several scripts. */
enum Script {
  LATIN('a', 26, 6),
  CYRILLIC('а', 32, 6),
  GREEK('α', 17, 6),
  HAN('一', 5000, 1);

  private final int first;
  private final int letters;
  private final int wordLength;

  Script(int first, int letters, int wordLength) {
    this.first = first;
    this.letters = letters;
    this.wordLength = wordLength;
  }

  /** Distinct names of two words, or of two characters. */
  List<String> names(Random random, int count) {
    String space = this == HAN ? "" : " ";
    return Stream.generate(() -> letters(random, wordLength) + space + letters(random, wordLength))
        .distinct()
        .limit(count)
        .toList();
  }

  String text(Random random, int length) {
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      text.append(letters(random, 1 + random.nextInt(9))).append(' ');
    }
    return text.substring(0, length);
  }

  String letters(Random random, int count) {
    return new String(random.ints(count, first, first + letters).toArray(), 0, count);
  }
}
