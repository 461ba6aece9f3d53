package dev.fuzzysubstring.rescorer.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * A document's values as one binary doc value. Users' indices hold this, so a change needs a new
 * version and must still read the old.
 *
 * <p>It starts with a version byte. Version 2 then has the number of passages, as a vInt. Each
 * value follows as a vInt length and its UTF-8.
 */
final class StoredValues {
  private static final byte WHOLE = 1;
  private static final byte IN_PASSAGES = 2;
  private static final int MAX_VINT_BYTES = 5;

  private StoredValues() {}

  /** Version 1, where a document is one passage. */
  static BytesRef encode(List<BytesRef> values) {
    return encode(WHOLE, values, 1);
  }

  static BytesRef encode(Passages passages) {
    return encode(IN_PASSAGES, passages.values(), passages.count());
  }

  private static BytesRef encode(byte version, List<BytesRef> values, int passages) {
    byte[] bytes =
        new byte
            [1
                + MAX_VINT_BYTES
                + values.stream().mapToInt(value -> MAX_VINT_BYTES + value.length).sum()];
    ByteArrayDataOutput out = new ByteArrayDataOutput(bytes);
    out.writeByte(version);
    try {
      if (version == IN_PASSAGES) {
        out.writeVInt(passages);
      }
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
  static List<BytesRef> decode(BytesRef stored) {
    ByteArrayDataInput in = new ByteArrayDataInput(stored.bytes, stored.offset, stored.length);
    int version = in.readByte();
    if (version == IN_PASSAGES) {
      // The count of passages, which the terms tell too.
      in.readVInt();
    } else if (version != WHOLE) {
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
