package dev.fuzzysubstring.engine.symbols;

/** Where in a text a span may start and end. An index lies before the symbol of that number. */
public interface Edges {
  Edges ANY = overlapping(-1, Integer.MAX_VALUE);

  boolean canStart(int index);

  boolean canEnd(int index);

  /** Spans that have a symbol of {@code [from, to)}. */
  static Edges overlapping(int from, int to) {
    return new Edges() {
      @Override
      public boolean canStart(int index) {
        return index < to;
      }

      @Override
      public boolean canEnd(int index) {
        return index > from;
      }
    };
  }

  /** The first place in {@code [from, to]} where a span can start, or else {@code to + 1}. */
  default int nextStart(int from, int to) {
    int index = from;
    while (index <= to && !canStart(index)) {
      index++;
    }
    return index;
  }

  /** These edges for the text as it is read backwards from an index. */
  default Edges backwardsFrom(int origin) {
    Edges forwards = this;
    return new Edges() {
      @Override
      public boolean canStart(int index) {
        return forwards.canEnd(origin - index);
      }

      @Override
      public boolean canEnd(int index) {
        return forwards.canStart(origin - index);
      }
    };
  }

  /** The places that both allow. */
  default Edges and(Edges other) {
    Edges these = this;
    return new Edges() {
      @Override
      public boolean canStart(int index) {
        return other.canStart(index) && these.canStart(index);
      }

      @Override
      public boolean canEnd(int index) {
        return other.canEnd(index) && these.canEnd(index);
      }
    };
  }
}
