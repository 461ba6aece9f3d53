package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.rescorer.pattern.CostRule;
import java.util.List;
import java.util.stream.Stream;

/**
 * What edits cost, for {@link FuzzyPattern#withCosts}. Those that no rule names cost 1. Immutable.
 *
 * <pre>{@code
 * EditCosts.ocr().and(EditCosts.among(List.of("ü", "ue"), 0));
 * }</pre>
 */
public final class EditCosts {
  final List<CostRule> rules;

  private EditCosts(List<CostRule> rules) {
    this.rules = rules;
  }

  /** Look-alikes in Latin print, specks and stray spaces. */
  public static EditCosts ocr() {
    return new EditCosts(CostRule.preset("ocr"));
  }

  /** The ways in which one name is typed or transliterated, in small Latin letters. */
  public static EditCosts spelling() {
    return new EditCosts(CostRule.preset("spelling"));
  }

  /**
   * Lets any member stand for any other.
   *
   * @param members of up to three symbols once folded; the empty one prices adding and dropping
   * @param cost from 0 to 10, rounded to one decimal
   */
  public static EditCosts among(List<String> members, double cost) {
    return new EditCosts(List.of(CostRule.of(members, cost)));
  }

  /** Both. Where they name the same pair, the later counts. */
  public EditCosts and(EditCosts later) {
    return new EditCosts(Stream.concat(rules.stream(), later.rules.stream()).toList());
  }
}
