package dev.fuzzysubstring.rescorer.pattern;

import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Lets any of its members stand for any other, at a cost.
 *
 * @param tenths of an edit
 * @param preset whether the rule is a preset's. Such a rule loses the members that folding
 *     shortens.
 */
public record CostRule(List<String> members, int tenths, boolean preset) {
  public static final int MAX_MEMBERS = 20_000;

  private static final int MAX_COST = 10;
  private static final int MAX_QUOTED = 80;

  /** A rule of a user's. */
  public static CostRule of(List<String> members, double cost) {
    if (!(cost >= 0 && cost <= MAX_COST)) {
      throw refusal(members, "must have a [cost] from 0 to " + MAX_COST + ", got [" + cost + "]");
    } else if (members.size() < 2) {
      throw refusal(members, "must have two members or more in [among]");
    }
    int tenths =
        BigDecimal.valueOf(cost).movePointRight(1).setScale(0, RoundingMode.HALF_UP).intValue();
    return new CostRule(List.copyOf(members), tenths, false);
  }

  /** The rules of the preset of this name. */
  public static List<CostRule> preset(String name) {
    return switch (name) {
      case "ocr" -> Presets.OCR;
      case "spelling" -> Presets.SPELLING;
      default ->
          throw new IllegalArgumentException(
              "[costs] has no preset [" + name + "]; there are [ocr] and [spelling]");
    };
  }

  public static void requireFew(long members) {
    if (members > MAX_MEMBERS) {
      throw new IllegalArgumentException(
          "the rules of [costs] may have " + MAX_MEMBERS + " members in all, but have more");
    }
  }

  /** Turns the members into symbols. Fails on a rule that cannot be used. */
  static List<EditRule> fold(List<CostRule> rules, CharUnit unit) {
    requireFew(
        rules.stream().filter(rule -> !rule.preset).mapToLong(rule -> rule.members.size()).sum());
    // A rule that is given again overrides all that it did before.
    List<CostRule> lastFirst = new ArrayList<>(rules);
    Collections.reverse(lastFirst);
    // Members that fold alike are one array, so that rules which fold alike are equal.
    Map<String, int[]> byFolded = new HashMap<>();
    Map<String, int[]> known = new HashMap<>();
    Function<String, int[]> folding =
        member -> {
          int[] symbols = unit.fold(member);
          return byFolded.computeIfAbsent(
              new String(symbols, 0, symbols.length), unseen -> symbols);
        };
    List<EditRule> folded =
        lastFirst.stream()
            .distinct()
            .map(rule -> rule.fold(member -> known.computeIfAbsent(member, folding)))
            .distinct()
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.reverse(folded);
    return folded;
  }

  private EditRule fold(Function<String, int[]> folding) {
    List<int[]> folded = new ArrayList<>();
    for (String member : members) {
      int[] symbols = folding.apply(member);
      if (preset && symbols.length != member.length()) {
        continue;
      } else if (symbols.length > EditRule.LONGEST_MEMBER) {
        throw refusal(
            members,
            "has a member of %s symbols after [ignore], and at most %s are allowed: [%s]"
                .formatted(symbols.length, EditRule.LONGEST_MEMBER, shorten(member)));
      } else if (symbols.length == 0 && tenths == 0) {
        throw refusal(
            members,
            "has a member that is empty after [ignore], so its [cost] must be 0.1 or more");
      }
      folded.add(symbols);
    }
    return new EditRule(folded, tenths);
  }

  private static IllegalArgumentException refusal(List<String> members, String reason) {
    return new IllegalArgumentException(
        "the rule of [costs] among " + shorten(members.toString()) + " " + reason);
  }

  private static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= MAX_QUOTED
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED)) + "…";
  }
}
