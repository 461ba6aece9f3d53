package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the words of a name with those of a span. Similarity is 1 less what {@link Tariff} charges
 * for the cheapest pairing, and a span's score is the same in millionths.
 */
public final class NameMetric implements Metric {
  final NameParts parts;
  final Criteria criteria;
  final CostTable table;
  final List<Term> terms;
  final List<Order> orders;

  /** The terms that may be anchors, and the partners of each. */
  final Term[] anchors;

  final Partners partners;

  /** Fails on a query that is no name. */
  public NameMetric(int[] query, Criteria criteria, CostTable table) {
    this.criteria = criteria;
    this.table = table;
    parts = NameParts.of(query);
    terms = Terms.of(parts, table);
    orders = Order.allOf(parts);
    int limit = Tariff.limit(criteria, 0);
    anchors =
        terms.stream()
            .filter(term -> Anchors.allowance(parts, term, limit) >= 0)
            .toArray(Term[]::new);
    partners =
        new Partners(
            Stream.of(anchors).map(term -> List.of(Anchors.needOf(parts, terms, term, 0))).toList(),
            table.inWords,
            limit,
            longestSpan(0));
  }

  /** No search of a name needs this, so it is not kept. */
  @Override
  public Alphabet alphabet() {
    return new Alphabet(Terms.text(parts, 0, parts.words().size(), " ").codePoints().toArray());
  }

  @Override
  public SpanSearch newSearch(Kernel kernel, Budget budget) {
    return new NameSearch(this, budget);
  }

  @Override
  public long bytes() {
    long words = parts.words().stream().mapToLong(word -> 70 + 2L * word.text().length()).sum();
    return 300
        + words
        + partners.bytes()
        + terms.stream().mapToLong(term -> 12 + term.bytes()).sum()
        + orders.size() * (150 + 20L * parts.words().size());
  }

  @Override
  public long searchBytes() {
    return 800 + 80L * orders.size() * parts.words().size();
  }

  @Override
  public int longestSpan(double minimum) {
    return longestSpan(parts, terms, Tariff.limit(criteria, minimum));
  }

  /**
   * No span within this cost is longer. An apostrophe may follow each letter for nothing, and a gap
   * more takes in the initial that may stand before it.
   */
  static int longestSpan(NameParts parts, List<Term> terms, int limit) {
    int gap = parts.widestGap();
    int symbols = gap + limit / Tariff.LIGHT_EXTRA * (Tariff.LONGEST_EXTRA + gap);
    for (Term term : terms) {
      int gaps =
          term.kind() == Term.Kind.LEGAL_FORM ? MinorWords.MOST_WORDS : 1 + term.mostSplits();
      symbols += term.words() == 1 ? 2 * term.mostLetters() + gaps * gap : 0;
    }
    return symbols;
  }

  @Override
  public @Nullable Bound sieveBound(double minimum) {
    return null;
  }

  @Override
  public long sharedGrams(int size) {
    return 0;
  }

  /** The main words alone, the whole name, it with initials, and it turned round. */
  @Override
  public List<String> writings() {
    String first = parts.words().get(parts.first()).text();
    String family = Terms.text(parts, parts.familyStart(), parts.family() + 1, " ");
    String whole = Terms.text(parts, 0, parts.words().size(), " ");
    if (parts.first() == parts.family()) {
      return List.of(whole);
    }
    List<String> initials =
        IntStream.range(0, parts.familyStart())
            .filter(parts::isGiven)
            .mapToObj(
                word -> Character.toString(parts.words().get(word).text().codePointAt(0)) + ". ")
            .toList();
    return List.of(
        first + " " + family,
        whole,
        first + " " + initials.stream().skip(1).collect(Collectors.joining()) + family,
        String.join("", initials) + family,
        family + ", " + first);
  }

  @Override
  public Derivation explain(Found span) {
    return new Derivation("1 - the sum of the costs", span.factors());
  }

  @Override
  public String threshold() {
    return "min_similarity " + criteria.minSimilarity();
  }

  @Override
  public Criteria loosest() {
    return criteria.withMinSimilarity(0);
  }
}
