package dev.fuzzysubstring.rescorer.internal.text;

/** Decodes UTF-8 in place. A byte that starts no complete sequence reads as U+FFFD. */
final class Utf8 {

  private static final int REPLACEMENT = 0xFFFD;
  private static final byte REPLACEMENT_LEAD = (byte) 0xEF;

  private Utf8() {}

  static int codePointAt(byte[] bytes, int at, int end) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0x80) {
      return lead;
    } else if (lead >= 0xE0 && lead < 0xF0 && at + 2 < end) {
      return (lead & 0x0F) << 12 | (bytes[at + 1] & 0x3F) << 6 | (bytes[at + 2] & 0x3F);
    } else if (lead >= 0xC2 && lead < 0xE0 && at + 1 < end) {
      return (lead & 0x1F) << 6 | (bytes[at + 1] & 0x3F);
    } else if (lead >= 0xF0 && lead < 0xF5 && at + 3 < end) {
      int codePoint =
          (lead & 0x07) << 18
              | (bytes[at + 1] & 0x3F) << 12
              | (bytes[at + 2] & 0x3F) << 6
              | (bytes[at + 3] & 0x3F);
      return Math.min(codePoint, Character.MAX_CODE_POINT);
    }
    return REPLACEMENT;
  }

  /** The bytes that a code point took, given the first of them. */
  static int length(int codePoint, byte lead) {
    if (codePoint == REPLACEMENT && lead != REPLACEMENT_LEAD) {
      return 1;
    }
    return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }
}
