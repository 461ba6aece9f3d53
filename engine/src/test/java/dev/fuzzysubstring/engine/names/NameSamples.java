package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Synthetic names with every kind of word, and texts that write them in every kind of way. */
public final class NameSamples {
  private static final List<String> ALPHABETS =
      List.of("abc", "abcemnri", "abcemnri", "абвг", "ולרתא", "الومر", "가나다", "山田中");
  private static final List<String> SPECIAL =
      List.of(
          "al",
          "de",
          "the",
          "senator",
          "jr",
          "llc",
          "s.a.",
          "co",
          "joint stock company",
          "12",
          "a1",
          "o'b",
          "bank");
  private static final List<String> GAPS =
      List.of(", ", ". ", "-", "", "'", "''", "; ", ".", " -- -- -- ", " a. ");

  private final Random random;
  private final String letters;

  public NameSamples(Random random) {
    this.random = random;
    letters = pick(ALPHABETS);
  }

  public String name() {
    List<String> words =
        Stream.generate(() -> random.nextInt(4) == 0 ? pick(SPECIAL) : word())
            .limit(1 + random.nextInt(random.nextInt(8) == 0 ? 7 : 4))
            .toList();
    return join(words, 4);
  }

  /** Some mentions of the names, among other words. */
  public String text(List<String> names, int mentions) {
    List<String> words = new ArrayList<>();
    for (int k = 0; k < mentions; k++) {
      Stream.generate(this::word).limit(random.nextInt(3)).forEach(words::add);
      words.add(random.nextInt(8) == 0 ? pick(names) : mention(pick(names)));
    }
    return join(words, 3);
  }

  private String mention(String name) {
    List<String> words = new ArrayList<>(List.of(name.split("[, ]+", -1)));
    Collections.rotate(words, random.nextInt(3) == 0 ? random.nextInt(4) : 0);
    words.replaceAll(this::changed);
    return join(words, 5);
  }

  private String changed(String word) {
    int cut = Math.min(word.length(), 1 + random.nextInt(3));
    int[] damaged = Samples.mutate(random, word.chars().toArray(), 0.25);
    return switch (word.isEmpty() ? -1 : random.nextInt(16)) {
      case 0 -> "";
      case 1, 2 -> word.charAt(0) + ".";
      case 3, 4 -> new String(damaged, 0, damaged.length);
      case 5 -> word.substring(0, cut) + pick(List.of(" ", "- ", "'")) + word.substring(cut);
      case 6 -> word + " " + (random.nextBoolean() ? word() : pick(SPECIAL));
      case 7 -> random.nextBoolean() ? word.replace("m", "rn") : pick(SPECIAL);
      default -> word;
    };
  }

  private String word() {
    return random
        .ints(pick(List.of(1, 2, 3, 4, 5, 7, 10)), 0, letters.length())
        .mapToObj(k -> letters.substring(k, k + 1))
        .collect(Collectors.joining());
  }

  /** One gap in so many is no plain space. */
  private String join(List<String> words, int rarity) {
    return words.stream()
        .reduce(
            (one, other) ->
                one
                    + (random.nextInt(rarity) > 0 ? " " : random.nextBoolean() ? ", " : pick(GAPS))
                    + other)
        .orElseThrow();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
