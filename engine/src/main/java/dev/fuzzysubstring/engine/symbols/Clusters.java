package dev.fuzzysubstring.engine.symbols;

/**
 * Says which symbols came from the same characters, as the two halves of ß do. A span keeps those
 * out too.
 */
public interface Clusters {
  /** Each symbol stands for itself. */
  Clusters NONE =
      new Clusters() {
        @Override
        public int start(int start, int limit) {
          return start;
        }

        @Override
        public int end(int end, int limit) {
          return end;
        }
      };

  /** The start of a span, moved back over such symbols, but not past the limit. */
  int start(int start, int limit);

  /** The end of a span, moved on over such symbols, but not past the limit. */
  int end(int end, int limit);
}
