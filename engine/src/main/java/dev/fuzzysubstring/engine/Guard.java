package dev.fuzzysubstring.engine;

/** Lets a host stop a long search and account for its memory. Both stop it by throwing. */
public interface Guard {
  /** Never stops a search. */
  Guard NONE = new Guard() {};

  /** Called about once per millisecond of work. */
  default void checkpoint() {}

  /** Called before a large allocation. If it throws, the bytes count as not reserved. */
  default void reserve(long bytes) {}

  /** Gives back reserved bytes, at the latest when the search of one document ends. */
  default void release(long bytes) {}
}
