package dev.fuzzysubstring.rescorer.internal.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * A document's values as one binary doc value: a version byte, then each value as a vInt length and
 * its UTF-8. Users' indices hold this, so a change needs a new version and must still read the old.
 */
public final class StoredValues {
  private static final byte VERSION = 1;
  private static final int MAX_VINT_BYTES = 5;

  private StoredValues() {}

  public static BytesRef encode(List<BytesRef> values) {
    byte[] bytes =
        new byte[1 + values.stream().mapToInt(value -> MAX_VINT_BYTES + value.length).sum()];
    ByteArrayDataOutput out = new ByteArrayDataOutput(bytes);
    out.writeByte(VERSION);
    try {
      for (BytesRef value : values) {
        out.writeVInt(value.length);
        out.writeBytes(value.bytes, value.offset, value.length);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new BytesRef(bytes, 0, out.getPosition());
  }

  /** The values share the given bytes. */
  public static List<BytesRef> decode(BytesRef stored) {
    ByteArrayDataInput in = new ByteArrayDataInput(stored.bytes, stored.offset, stored.length);
    int version = in.readByte();
    if (version != VERSION) {
      throw new IllegalArgumentException(
          "a fuzzy_substring field has format version " + version + ", which needs a newer plugin");
    }
    List<BytesRef> values = new ArrayList<>(1);
    while (!in.eof()) {
      int length = in.readVInt();
      values.add(new BytesRef(stored.bytes, in.getPosition(), length));
      in.skipBytes(length);
    }
    return values;
  }
}
