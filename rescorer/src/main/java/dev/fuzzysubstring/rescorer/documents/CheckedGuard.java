package dev.fuzzysubstring.rescorer.documents;

import dev.fuzzysubstring.engine.Guard;

/** A guard with a further check. */
public record CheckedGuard(Guard guard, Runnable check) implements Guard {
  @Override
  public void checkpoint() {
    guard.checkpoint();
    check.run();
  }

  @Override
  public void reserve(long bytes) {
    guard.reserve(bytes);
  }

  @Override
  public void release(long bytes) {
    guard.release(bytes);
  }
}
