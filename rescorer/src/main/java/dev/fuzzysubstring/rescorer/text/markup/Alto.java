package dev.fuzzysubstring.rescorer.text.markup;

import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** ALTO, whose words are in attributes. Each character stands for its word's whole element. */
final class Alto extends Format {
  private static final Set<String> NO_TEXT = Set.of("Description", "Styles", "Tags");
  private static final String FIRST_HALF = "HypPart1";
  private static final String SECOND_HALF = "HypPart2";

  /** So many words between the halves of one are specks or a page's number. More are text. */
  private static final int MOST_SPECKS = 4;

  /** What has come since the last word, the weakest first. */
  private enum Gap {
    NONE,
    LINE,
    SPACE
  }

  /**
   * A word of the plain text.
   *
   * @param read its content, or the whole word that it says it is a half of
   */
  private record Word(String content, String read, PlainText.Extent end) {}

  private boolean hasRoot;
  private Gap gap = Gap.SPACE;
  private @Nullable Word last;

  /** Whether the last word is marked as broken, without saying what it is a half of. */
  private boolean isBroken;

  // A first half that was read as its whole word and awaits the second, and the words since.
  private @Nullable Word firstHalf;
  private int wordsSince;

  Alto(Tags tags, PlainText out) {
    super(tags, out);
  }

  @Override
  boolean take(Tag tag) {
    switch (tag.name()) {
      case "alto" -> hasRoot = true;
      case "Page" -> {
        // PAGE XML has this element too.
        if (tag.starts()) {
          out.enterPage(tag.start());
        }
      }
      case "SP" -> gap = Gap.SPACE;
      case "TextBlock" -> {
        gap = Gap.SPACE;
        out.skip(tag.end(), '\n');
        return true;
      }
      case "TextLine" -> gap = gap == Gap.NONE ? Gap.LINE : gap;
      case "HYP" -> {
        isBroken = firstHalf == null || wordsSince > 0;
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
    String content = tag.starts() ? tag.decoded("CONTENT") : null;
    if (content == null) {
      return false;
    }
    String part = tag.attribute("SUBS_TYPE");
    String whole = Objects.requireNonNullElse(tag.decoded("SUBS_CONTENT"), "").strip();
    if (firstHalf != null && endsWord(firstHalf.read, content, part, whole)) {
      takeSecondHalf(tag, content, firstHalf, firstHalf.read);
    } else if (isBroken && last != null && SECOND_HALF.equals(part) && !whole.isEmpty()) {
      wordsSince = 0;
      takeSecondHalf(tag, content, last, whole);
    } else {
      takeWholeWord(tag, content, part, whole);
    }
    int next = tags.afterSpace(out.at());
    if (tags.source.startsWith("<", next)) {
      out.replace(next, "");
    }
    gap = Gap.NONE;
    return true;
  }

  /** A half is read as its whole word, since the other may be in another value. */
  private void takeWholeWord(Tag tag, String content, @Nullable String part, String whole) {
    if (isBroken) {
      out.dropLast(HYPHENS);
      out.join(PlainText.Join.ALWAYS);
    } else if (gap == Gap.NONE) {
      out.join((before, after) -> isCjk(before) || isCjk(after));
    } else if (gap == Gap.LINE) {
      out.join(UNSPACED);
    }
    boolean isFirst =
        part == null
            ? !endsWith(whole, content) && !whole.isEmpty() && whole.startsWith(unhyphened(content))
            : part.equals(FIRST_HALF);
    boolean isHalf = isFirst || (SECOND_HALF.equals(part) && !isBroken);
    String read = isHalf && !whole.isEmpty() ? whole : content;
    out.enterWord(tag.start());
    out.replace(endOfWord(tag), " " + read);
    out.enterWord(Tags.NONE);
    // An extent leaves out white space at its end.
    boolean endsInText = !read.isEmpty() && !Tags.isSpace(read.charAt(read.length() - 1));
    last = endsInText ? new Word(content, read, out.extent()) : null;
    isBroken = isFirst && whole.isEmpty();
    firstHalf = !isFirst ? firstHalf : isBroken ? null : last;
    wordsSince = isFirst ? 0 : wordsSince + 1;
  }

  /** Gives the end of the whole word to this element. */
  private void takeSecondHalf(Tag tag, String content, Word first, String whole) {
    int common = Arrays.mismatch(first.read.toCharArray(), whole.toCharArray());
    int split =
        Math.min(common < 0 ? unhyphened(first.content).length() : common, whole.length() - 1);
    split -= Character.isLowSurrogate(whole.charAt(split)) ? 1 : 0;
    PlainText.Extent kept = first.end.without(first.read.substring(split));
    if (wordsSince <= MOST_SPECKS && out.takeBack(kept)) {
      // The whole word may lack the punctuation after it.
      boolean lacksEnd = whole.endsWith(withoutPunctuation(content));
      String end = lacksEnd ? content.substring(withoutPunctuation(content).length()) : "";
      out.enterWord(tag.start());
      out.replace(endOfWord(tag), whole.substring(split) + (whole.endsWith(end) ? "" : end));
      out.enterWord(Tags.NONE);
    } else {
      out.enterWordAt(kept, tag.start());
      out.replace(endOfWord(tag), "");
    }
    last = null;
    firstHalf = null;
    isBroken = false;
  }

  /** Whether a word is the second half of the broken one that is awaited. */
  private boolean endsWord(String awaited, String content, @Nullable String part, String whole) {
    return SECOND_HALF.equals(part)
        ? wordsSince == 0 || whole.isEmpty() || whole.equals(awaited)
        : wordsSince == 0 && !FIRST_HALF.equals(part) && endsWith(awaited, content);
  }

  private int endOfWord(Tag tag) {
    Tag next =
        tag.kind() == Tag.Kind.OPENING
            ? tags.next(
                tag.end(),
                other -> other.name().equals("String") || other.name().equals("TextLine"))
            : null;
    return next != null && next.name().equals("String") && !next.starts() ? next.end() : tag.end();
  }

  /** Either may have punctuation after it that the other lacks. */
  private static boolean endsWith(String whole, String part) {
    String end = whole.isEmpty() ? "" : withoutPunctuation(part);
    return !end.isEmpty() && withoutPunctuation(whole).endsWith(end);
  }

  private static String unhyphened(String half) {
    int last = half.length() - 1;
    return last >= 0 && HYPHENS.indexOf(half.charAt(last)) >= 0 ? half.substring(0, last) : half;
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
}
