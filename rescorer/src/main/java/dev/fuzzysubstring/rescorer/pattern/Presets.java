package dev.fuzzysubstring.rescorer.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The presets of {@code costs}: what is easily misread in Latin print, and how one name is spelt in
 * several ways. Requests rely on these costs, so they never change. The reference lists them.
 */
final class Presets {
  /** What dirt and broken type are read as. */
  private static final String SPECKS =
      ". , ' ` \" - _ : ; ! ? * ^ ~ | / \\ ( ) [ ] { } < > % & # $ « » • ■ £ °";

  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

  /**
   * Groups, whose members are parted by slashes. The last rule counts, so the dearest come first.
   */
  private static final String CAPITALS = "B/E B/R/H E/F F/P P/R C/G D/O/Q H/N/M K/R K/X T/Y";

  private static final String ALIKE =
      "a/e a/o a/s a/u/n e/s h/n h/k r/t r/i t/i t/l f/l/t f/i i/j J/I g/q g/y m/n m/w u/v u/o b/d"
          + " b/6 B/8 g/9 z/2 s/8";
  private static final String NEARLY_THE_SAME =
      "c/e/o i/l/1/I/!/| n/u h/b s/f v/y o/0/O s/5/S m/rn/in/ni h/li/ii n/ii/ri u/ii H/ll/II d/cl"
          + " w/vv k/lc b/lo fi/h";

  private static final String NEAR_SOUNDS =
      "d/t b/p b/v g/j g/k/q s/z s/c m/n s/sh/x a/ e/ i/ o/ u/ y/ h/";

  private static final String VOWELS = "a/e/i/o/u/y";

  private static final String LIKE_SOUNDS =
      "a/e o/u e/i k/c/q/ck v/w/f f/ph h/kh/ch sh/ch/sch/tch j/dj/zh/dzh th/t dh/d/z gh/g x/ks"
          + " ts/z/c";

  private static final String SAME_SOUNDS = "i/y/j/ij/iy/ee/ie u/ou/oo ai/ay/ei/ey";

  static final List<CostRule> OCR = ocr();
  static final List<CostRule> SPELLING = spelling();

  private Presets() {}

  private static List<CostRule> spelling() {
    List<CostRule> rules = new ArrayList<>();
    addGroups(rules, NEAR_SOUNDS, 7);
    addGroups(rules, VOWELS, 4);
    addGroups(rules, LIKE_SOUNDS, 3);
    addGroups(rules, SAME_SOUNDS, 2);
    for (char letter = 'a'; letter <= 'z'; letter++) {
      addGroups(rules, letter + "/" + letter + letter, 2);
    }
    rules.add(rule(3, List.of(" ", "-", "'", "")));
    return List.copyOf(rules);
  }

  private static List<CostRule> ocr() {
    List<CostRule> rules = new ArrayList<>();
    List<String> specks = List.of(SPECKS.split(" ", -1));
    LETTERS.chars().forEach(letter -> rules.add(rule(6, specks, Character.toString(letter))));
    rules.add(rule(5, specks, "", " "));
    addGroups(rules, CAPITALS, 6);
    addGroups(rules, ALIKE, 5);
    addGroups(rules, NEARLY_THE_SAME, 4);
    // A word that was parted at the end of a line.
    rules.add(rule(3, List.of("- "), ""));
    return List.copyOf(rules);
  }

  private static void addGroups(List<CostRule> rules, String groups, int tenths) {
    Stream.of(groups.split(" ", -1))
        .forEach(group -> rules.add(rule(tenths, List.of(group.split("/", -1)))));
  }

  private static CostRule rule(int tenths, List<String> members, String... more) {
    return new CostRule(Stream.concat(members.stream(), Stream.of(more)).toList(), tenths, true);
  }
}
