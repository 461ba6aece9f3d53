package dev.fuzzysubstring.plugin.shard;

/**
 * Where in its request a clause stands.
 *
 * @param mayMiss whether a match that is missed can only lose a hit or a count, and never make one
 * @param negated whether a document that matches counts against the hit
 * @param aggregated whether it is in an aggregation
 * @param anyScope whether it may be on a field outside the {@code nested} query that it is in
 */
public record Place(boolean mayMiss, boolean negated, boolean aggregated, boolean anyScope) {
  /** The place of a clause that no walk down its request has reached. */
  public static final Place UNKNOWN = new Place(false, false, false, true);

  /** Stands for one clause of a request, through all rewrites. */
  public static final class Ticket {
    /** The clause's place in a request that is no search, or that is known from the start. */
    public volatile Place place = UNKNOWN;
  }
}
