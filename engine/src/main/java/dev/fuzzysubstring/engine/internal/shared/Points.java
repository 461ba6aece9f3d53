package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.Criteria;
import java.math.BigInteger;

/**
 * What a pair shares, in whole numbers: so many points for each common symbol, and so many off for
 * each other symbol of the part, and of the span.
 */
public record Points(long common, long inPart, long inSpan) {
  private static final long MILLION = 1_000_000;
  private static final long THOUSAND = 1000;

  /** The points of some criteria, in lowest terms, so that ordinary ones fit narrow lanes. */
  public static Points of(Criteria criteria, int m) {
    long t = Math.round(criteria.minSimilarity() * MILLION);
    long g = Math.round(criteria.gapPenalty() * THOUSAND);
    if (t == MILLION) {
      return new Points(1, m, m);
    }
    long common = (MILLION - t) * THOUSAND;
    long divisor =
        BigInteger.valueOf(common)
            .gcd(BigInteger.valueOf(t * (THOUSAND - g)))
            .gcd(BigInteger.valueOf(t * g))
            .longValue();
    return new Points(common / divisor, t * (THOUSAND - g) / divisor, t * g / divisor);
  }

  /** The LCS length of a pair with so many points. */
  public int commonSymbols(long points, int partLength, int spanLength) {
    return (int)
        ((points + inPart * partLength + inSpan * spanLength) / (common + inPart + inSpan));
  }

  /** No pair of at most n columns with so many points has more rows. It is at least 1. */
  int longestPart(int n, long points) {
    return inPart == 0
        ? Integer.MAX_VALUE
        : (int) Math.min(Integer.MAX_VALUE, n + Math.max(0, n * common - points) / inPart);
  }
}
