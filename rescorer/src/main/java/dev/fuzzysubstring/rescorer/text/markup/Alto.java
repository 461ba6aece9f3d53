package dev.fuzzysubstring.rescorer.text.markup;

import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** ALTO, whose words are in attributes. Each character stands for its word's whole element. */
final class Alto extends Format {
  private static final String HYPHENS = "-¬\u00AD‐‑⸗=";
  private static final Set<String> NO_TEXT = Set.of("Description", "Styles", "Tags");

  /** What has come since the last word, the weakest first. */
  private enum Gap {
    NONE,
    LINE,
    SPACE
  }

  private boolean hasRoot;
  private Gap gap = Gap.SPACE;

  /** Whether the last word is marked as broken. */
  private boolean isBroken;

  /** What the last word is the first part of, if it says so. */
  private @Nullable String wholeWord;

  Alto(Tags tags, PlainText out) {
    super(tags, out);
  }

  @Override
  boolean take(Tag tag) {
    switch (tag.name()) {
      case "alto" -> hasRoot = true;
      case "SP" -> gap = Gap.SPACE;
      case "TextBlock" -> {
        gap = Gap.SPACE;
        out.skip(tag.end(), '\n');
        return true;
      }
      case "TextLine" -> gap = gap == Gap.NONE ? Gap.LINE : gap;
      case "HYP" -> {
        isBroken = true;
        skipElement(tag);
        return true;
      }
      case "String" -> {
        return takeWord(tag);
      }
      default -> {
        if (hasRoot && NO_TEXT.contains(tag.name())) {
          skipElement(tag);
          return true;
        }
      }
    }
    return false;
  }

  private boolean takeWord(Tag tag) {
    String content = tag.starts() ? tag.attribute("CONTENT") : null;
    if (content == null) {
      return false;
    }
    String part = tag.attribute("SUBS_TYPE");
    if (wholeWord == null ? isBroken : "HypPart2".equals(part) || endsWord(wholeWord, content)) {
      out.dropLast(HYPHENS);
      out.join(PlainText.Join.ALWAYS);
    } else if (gap == Gap.NONE) {
      out.join((before, after) -> isCjk(before) || isCjk(after));
    } else if (gap == Gap.LINE) {
      out.join(UNSPACED);
    }
    Tag next =
        tag.kind() == Tag.Kind.OPENING
            ? tags.next(
                tag.end(),
                other -> other.name().equals("String") || other.name().equals("TextLine"))
            : null;
    int end =
        next != null && next.name().equals("String") && !next.starts() ? next.end() : tag.end();
    out.replace(end, characters(" " + content));
    if (tags.source.startsWith("<", tags.afterSpace(end))) {
      out.replace(tags.afterSpace(end));
    }
    gap = Gap.NONE;
    String whole = tag.attribute("SUBS_CONTENT");
    boolean isFirstPart =
        part == null ? whole != null && !endsWord(whole, content) : part.equals("HypPart1");
    wholeWord = isFirstPart ? whole : null;
    isBroken = isFirstPart;
    return true;
  }

  /** Either may have punctuation after it that the other lacks. */
  private static boolean endsWord(String whole, String part) {
    String end = withoutPunctuation(part);
    return !end.isEmpty() && withoutPunctuation(whole).endsWith(end);
  }

  private static String withoutPunctuation(String word) {
    int end = word.length();
    while (end > 0
        && word.charAt(end - 1) < 0x80
        && !Character.isLetterOrDigit(word.charAt(end - 1))) {
      end--;
    }
    return word.substring(0, end);
  }

  private static boolean isCjk(int character) {
    return character > 0x1000
        && (isUnspaced(character)
            || Character.UnicodeScript.of(character) == Character.UnicodeScript.HANGUL);
  }

  private static int[] characters(String attribute) {
    byte[] bytes = attribute.getBytes(StandardCharsets.ISO_8859_1);
    int[] characters = new int[bytes.length];
    int count = 0;
    for (int at = 0; at < bytes.length; ) {
      Entities.Entity entity = bytes[at] == '&' ? Entities.at(bytes, at, bytes.length) : null;
      int sequence = Utf8.read(bytes, at, bytes.length);
      // A broken byte must not outgrow itself.
      boolean broken = Utf8.codePoint(sequence) == 0xFFFD && Utf8.length(sequence) < 3;
      characters[count++] =
          entity != null ? entity.codePoint() : broken ? '?' : Utf8.codePoint(sequence);
      at = entity != null ? entity.end() : at + Utf8.length(sequence);
    }
    return Arrays.copyOf(characters, count);
  }
}
