package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.symbols.Clusters;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a text's pieces, and joins them into spans. */
final class JoinedSearch extends SpanSearch {
  /** What a piece takes, with its share of the maps that order and join it. */
  private static final int BYTES_PER_PIECE = 400;

  /** Allows for rounding errors where pieces count in fractions. */
  private static final double ROUNDING = 1e-9;

  private final SharedMetric metric;
  private final Budget budget;
  private final PieceSearch search;

  /** The query's symbols that the better pieces of a span have. */
  private final BitSet covered = new BitSet();

  private long pieceBytes;

  JoinedSearch(SharedMetric metric, Kernel kernel, Budget budget) {
    this.metric = metric;
    this.budget = budget;
    Criteria ofPieces = metric.criteria().withMinShared(metric.criteria().minPiece());
    search =
        new PieceSearch(
            new SharedMetric(metric.alphabet(), ofPieces, metric.points()), kernel, budget, steps);
  }

  @Override
  public List<Found> joined(Symbols text, int from, int to, Clusters clusters) {
    // The last text's stay charged until now, since its spans were in use.
    budget.hold(-pieceBytes);
    pieceBytes = 0;
    List<Found> pieces = new ArrayList<>();
    search.find(
        text,
        from,
        to,
        clusters,
        piece -> {
          budget.hold(BYTES_PER_PIECE);
          pieceBytes += BYTES_PER_PIECE;
          pieces.add(piece);
        });
    List<Found> spans = new ArrayList<>();
    for (List<Found> group : Joins.of(pieces, metric.criteria().maxGap(), budget)) {
      double shared = shared(group);
      if (shared >= metric.criteria().minShared() - ROUNDING) {
        spans.add(join(group, shared));
      }
    }
    spans.sort(
        Comparator.<Found, Found>comparing(span -> span, this::compare)
            .reversed()
            .thenComparingInt(Found::end));
    return spans;
  }

  /**
   * Each piece counts in proportion to what the better ones, which come first, have left of its
   * part.
   */
  private double shared(List<Found> group) {
    covered.clear();
    double points = 0;
    for (Found piece : group) {
      Found.Part part = partOf(piece);
      int length = part.end() - part.start();
      points +=
          (double) part.points()
              * (length - covered.get(part.start(), part.end()).cardinality())
              / length;
      covered.set(part.start(), part.end());
      budget.spend(100 + part.end() / Long.SIZE);
    }
    return points / metric.points().common();
  }

  private Found join(List<Found> group, double shared) {
    List<Found> pieces = group.stream().sorted(Comparator.comparingInt(Found::start)).toList();
    double similarity =
        pieces.stream().mapToDouble(piece -> (double) piece.ownSimilarity() * piece.length()).sum()
            / pieces.stream().mapToLong(Found::length).sum();
    Found.Part part =
        new Found.Part(
            pieces.stream().mapToInt(piece -> partOf(piece).start()).min().orElseThrow(),
            pieces.stream().mapToInt(piece -> partOf(piece).end()).max().orElseThrow(),
            Math.round(shared * metric.points().common()),
            (float) shared,
            (float) similarity,
            pieces);
    return new Found(
        pieces.get(0).start(),
        pieces.get(pieces.size() - 1).end(),
        pieces.stream().mapToInt(Found::score).sum(),
        (float) (shared / metric.alphabet().query().length),
        null,
        part,
        List.of());
  }

  @Override
  public @Nullable Found best(
      Symbols text, int from, int to, Edges edges, @Nullable Found rival, @Nullable Found ceiling) {
    return joined(text, from, to, Clusters.NONE).stream()
        .findFirst()
        .filter(span -> rival == null || compare(span, rival) > 0)
        .orElse(null);
  }

  @Override
  public int compare(Found first, Found second) {
    return Float.compare(partOf(first).shared(), partOf(second).shared());
  }

  private static Found.Part partOf(Found span) {
    return Objects.requireNonNull(span.part());
  }
}
