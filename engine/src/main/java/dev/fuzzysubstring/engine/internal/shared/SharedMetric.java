package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A part of the query is enough. A pair scores what it shares, over the query's length. */
public record SharedMetric(Alphabet alphabet, Criteria criteria, Points points) implements Metric {
  public SharedMetric {
    if (alphabet.query().length < criteria.minShared()) {
      throw new IllegalArgumentException(
          "[min_shared] is %s, but [query] has only %s symbols"
              .formatted(criteria.minShared(), alphabet.query().length));
    }
  }

  @Override
  public SpanSearch newSearch(Kernel kernel, Budget budget) {
    return joins()
        ? new JoinedSearch(this, kernel, budget)
        : new SharedSearch(this, kernel, budget);
  }

  @Override
  public long searchBytes() {
    return WindowScan.bytesFor(alphabet);
  }

  private boolean joins() {
    return criteria.minPiece() > 0;
  }

  /** The fewest points of a match that also reaches this similarity. */
  long leastPoints(double minimum) {
    return Math.max(
        criteria.minShared() * points.common(), (long) (Math.min(minimum, 1) * mostPoints()));
  }

  long mostPoints() {
    return alphabet.query().length * points.common();
  }

  /** If pieces are joined, this is the longest piece. */
  @Override
  public int longestSpan(double minimum) {
    return longestSpanWith(joins() ? criteria.minPiece() * points.common() : leastPoints(minimum));
  }

  int longestSpanWith(long least) {
    return points.inSpan() == 0
        ? Integer.MAX_VALUE
        : (int)
            Math.min(
                Integer.MAX_VALUE,
                alphabet.query().length + (mostPoints() - least) / points.inSpan());
  }

  @Override
  public @Nullable Bound sieveBound(double minimum) {
    return null;
  }

  @Override
  public long sharedGrams(int size) {
    return 0;
  }

  @Override
  public OptionalInt shortestPart() {
    return OptionalInt.of(joins() ? criteria.minPiece() : criteria.minShared());
  }

  Found found(BestPair.Corner start, BestPair.Corner end) {
    int k = end.row() - start.row();
    int n = end.column() - start.column();
    int common = points.commonSymbols(end.points(), k, n);
    long g = Math.round(criteria.gapPenalty() * 1000);
    Found.Part part =
        new Found.Part(
            start.row(),
            end.row(),
            end.points(),
            (float) ((double) end.points() / points.common()),
            (float) (1000.0 * common / ((1000 - g) * k + g * n)),
            List.of());
    return new Found(
        start.column(),
        end.column(),
        common,
        (float) ((double) end.points() / mostPoints()),
        null,
        part,
        List.of());
  }

  @Override
  public Derivation explain(Found span) {
    Found.Part part = Objects.requireNonNull(span.part());
    if (joins()) {
      return new Derivation(
          "shared / m",
          List.of(
              new Factor(
                  part.shared(),
                  "shared, the sum over the pieces, each in proportion to what it adds of the"
                      + " query"),
              new Factor(alphabet.query().length, "m, symbols in the query"),
              new Factor(part.pieces().size(), "pieces"),
              new Factor(criteria.minPiece(), "min_piece"),
              new Factor(criteria.maxGap(), "max_gap")));
    }
    return new Derivation(
        "shared / m",
        List.of(
            new Factor(
                part.shared(),
                "shared, which is L - t / (1 - t) * ((1 - g) * (k - L) + g * (n - L))"),
            new Factor(alphabet.query().length, "m, symbols in the query"),
            new Factor(span.score(), "L, length of the longest common subsequence"),
            new Factor(part.end() - part.start(), "k, symbols in the part of the query"),
            new Factor(span.length(), "n, symbols in the span"),
            new Factor((float) criteria.minSimilarity(), "t, min_similarity"),
            new Factor((float) criteria.gapPenalty(), "g, gap_penalty")));
  }

  @Override
  public String threshold() {
    return "min_shared "
        + criteria.minShared()
        + (joins() ? " with min_piece " + criteria.minPiece() : "");
  }

  /**
   * If pieces are joined, first the same pieces with no threshold, and then a lone pair of any
   * size.
   */
  @Override
  public Criteria loosest() {
    return joins() && criteria.minShared() > criteria.minPiece()
        ? criteria.withMinShared(criteria.minPiece())
        : Criteria.lcs()
            .withMinSimilarity(criteria.minSimilarity())
            .withGapPenalty(criteria.gapPenalty())
            .withMinShared(1);
  }

  @Override
  public Map<String, Number> details(Found span) {
    return Map.of("shared", Objects.requireNonNull(span.part()).shared());
  }
}
