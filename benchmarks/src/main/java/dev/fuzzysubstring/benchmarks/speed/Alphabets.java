package dev.fuzzysubstring.benchmarks.speed;

/** English in other letters: synthetic text with the same matches, and so the same work to do. */
enum Alphabets {
  LATIN("abcdefghijklmnopqrstuvwxyz"),
  CYRILLIC("абцдефгхижклмнопщрстувшюыз"),
  /** With an accent on every omicron, which comes near the share of accents in real Greek. */
  GREEK("αβψδεφγηιξκλμνόπϟρστθωϝχυζ");

  private final String letters;

  Alphabets(String letters) {
    this.letters = letters;
  }

  String write(String english) {
    char[] text = english.toCharArray();
    for (int k = 0; k < text.length; k++) {
      if (text[k] >= 'a' && text[k] <= 'z') {
        text[k] = letters.charAt(text[k] - 'a');
      } else if (text[k] >= 'A' && text[k] <= 'Z') {
        text[k] = Character.toUpperCase(letters.charAt(text[k] - 'A'));
      }
    }
    return new String(text);
  }
}
