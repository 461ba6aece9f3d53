package dev.fuzzysubstring.rescorer.pattern;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.names.NameParts;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.QueryText;
import dev.fuzzysubstring.rescorer.text.Unit;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.util.RamUsageEstimator;

/** All that a pattern is made from. A list has one for all its entries, with an empty query. */
public record Spec(
    String query,
    Unit unit,
    Criteria criteria,
    boolean wholeWords,
    List<CostRule> costs,
    List<String> exclude) {
  private static final int MAX_EXCLUDED = 1000;

  public Spec {
    wholeWords |= criteria.isName();
    if (criteria.isName() && !(unit instanceof CharUnit)) {
      throw new IllegalArgumentException("[metric] name needs [unit] char");
    } else if (wholeWords && !(unit instanceof CharUnit)) {
      throw new IllegalArgumentException("[whole_words] needs [unit] char");
    } else if (wholeWords && criteria.minShared() > 0) {
      throw new IllegalArgumentException("[min_shared] cannot go with [whole_words]");
    } else if (!costs.isEmpty()
        && !(unit instanceof CharUnit && (criteria.isLevenshtein() || criteria.isName()))) {
      throw new IllegalArgumentException(
          "[costs] needs [unit] char and [metric] levenshtein or name");
    }
    requireValidExclude(exclude.size(), wholeWords);
  }

  public Spec(String query, Unit unit, Criteria criteria) {
    this(query, unit, criteria, false, List.of(), List.of());
  }

  public static void requireValidExclude(int spellings, boolean wholeWords) {
    if (spellings > MAX_EXCLUDED) {
      throw new IllegalArgumentException(
          "[exclude] takes at most " + MAX_EXCLUDED + " spellings, got " + spellings);
    } else if (spellings > 0 && !wholeWords) {
      throw new IllegalArgumentException("[exclude] needs [whole_words]");
    }
  }

  /** Folds the costs. Specs with the same unit and costs can share the result. */
  public CostTable costTable() {
    return unit instanceof CharUnit chars && !costs.isEmpty()
        ? new CostTable(CostRule.fold(costs, chars))
        : CostTable.NONE;
  }

  /** The spellings to exclude, folded. */
  Set<String> excluded() {
    return exclude.stream()
        .map(spelling -> Spelling.of(unit.readQuery(spelling)))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** What folds the query. A name keeps its spaces and commas, which say what its words are. */
  Unit queryUnit() {
    return criteria.isName() && unit instanceof CharUnit chars ? chars.keepingGaps() : unit;
  }

  /** The query's symbols. Fails if it has none, or is too long for a name. */
  QueryText read() {
    QueryText text = new QueryText(queryUnit(), query);
    if (text.symbols().length == 0) {
      String step = unit instanceof CharUnit ? "[ignore]" : "analysis";
      throw new IllegalArgumentException(
          "[query] must not be empty" + (query.isEmpty() ? "" : ", but is after " + step));
    }
    if (criteria.isName()) {
      var unused = NameParts.of(text.symbols());
    }
    return text;
  }

  /** What strings take in a collection. */
  static long bytesOf(Collection<String> strings) {
    return strings.stream().mapToLong(text -> 8 + RamUsageEstimator.sizeOf(text)).sum();
  }
}
