package dev.fuzzysubstring.engine.work;

import dev.fuzzysubstring.engine.Guard;
import java.util.Arrays;

/**
 * One thread's account with a {@link Guard}: it meters work, and grows and charges buffers.
 *
 * <p>The growth methods return the given buffer if it is long enough, and else a new, zeroed one.
 */
public final class Budget implements AutoCloseable {
  /** Small buffers are not worth a call to the guard, and may stay for the next document. */
  public static final long FREE_BYTES = 256 << 10;

  private static final long WORK_PER_CHECKPOINT = 1_000_000;

  private final Guard guard;
  private long work;
  private long held;
  private long reserved;

  public Budget(Guard guard) {
    this.guard = guard;
  }

  public static Budget unlimited() {
    return new Budget(Guard.NONE);
  }

  /** Records work, in units of roughly a nanosecond. */
  public void spend(long units) {
    work += units;
    if (work >= WORK_PER_CHECKPOINT) {
      work = 0;
      guard.checkpoint();
    }
  }

  /** Records memory that is about to be allocated, or with a negative number, that was dropped. */
  public void hold(long bytes) {
    long missing = held + bytes - FREE_BYTES - reserved;
    if (missing > 0) {
      // In steps, so that many small objects do not each call the guard.
      long step = Math.max(missing, FREE_BYTES);
      guard.reserve(step);
      reserved += step;
    }
    held += bytes;
  }

  /** The bytes that are held, with those that are too few to have been reserved. */
  public long held() {
    return held;
  }

  /** Whether the buffers have grown too large to keep between documents. */
  public boolean isCharged() {
    return reserved > 0;
  }

  /** Gives everything back. The caller drops every buffer that came from here. */
  @Override
  public void close() {
    if (reserved > 0) {
      guard.release(reserved);
    }
    reserved = 0;
    held = 0;
  }

  public byte[] bytes(byte[] buffer, int length) {
    return buffer.length >= length ? buffer : new byte[grow(buffer.length, length, Byte.BYTES)];
  }

  public short[] shorts(short[] buffer, int length) {
    return buffer.length >= length ? buffer : new short[grow(buffer.length, length, Short.BYTES)];
  }

  public int[] ints(int[] buffer, int length) {
    return buffer.length >= length ? buffer : new int[grow(buffer.length, length, Integer.BYTES)];
  }

  public long[] longs(long[] buffer, int length) {
    return buffer.length >= length ? buffer : new long[grow(buffer.length, length, Long.BYTES)];
  }

  /** As {@link #ints}, keeping the contents. */
  public int[] extend(int[] buffer, int length) {
    return buffer.length >= length
        ? buffer
        : Arrays.copyOf(buffer, grow(buffer.length, length, Integer.BYTES));
  }

  /** As {@link #longs}, keeping the contents. */
  public long[] extend(long[] buffer, int length) {
    return buffer.length >= length
        ? buffer
        : Arrays.copyOf(buffer, grow(buffer.length, length, Long.BYTES));
  }

  /** As {@link #bytes}, keeping the contents. */
  public byte[] extend(byte[] buffer, int length) {
    return buffer.length >= length
        ? buffer
        : Arrays.copyOf(buffer, grow(buffer.length, length, Byte.BYTES));
  }

  private int grow(int current, int needed, int elementBytes) {
    int length = (int) Math.max(needed, Math.min(current * 3L / 2, Integer.MAX_VALUE - 8));
    hold((long) (length - current) * elementBytes);
    return length;
  }
}
