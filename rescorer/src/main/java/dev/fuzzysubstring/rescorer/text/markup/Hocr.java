package dev.fuzzysubstring.rescorer.text.markup;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** hOCR, which is HTML whose classes name lines, words and letters. */
final class Hocr extends Format {
  private static final Pattern CLASS =
      Pattern.compile("(?<!\\S)(?:ocrx?_(\\w+)|alternatives|alt)(?!\\S)");

  /** The ids under which Tesseract lists what else each letter might be. */
  private static final Pattern CHOICES = Pattern.compile("lstm_choices|timestep|choice_|symbol_");

  private static final Pattern ONE_LETTER =
      Pattern.compile("(?:[^&<][\\x80-\\xBF]{0,9}|&#?\\w{1,8};)<");

  private @Nullable Tag line;
  private @Nullable Tag word;

  Hocr(Tags tags, PlainText out) {
    super(tags, out);
  }

  @Override
  boolean take(Tag tag) {
    if (tag.lowerName().equals("head") && tag.starts() && namesAnEngine(tag)) {
      skipElement(tag);
      return true;
    }
    String classes = tag.attribute("class");
    Matcher known = classes == null ? null : CLASS.matcher(classes);
    if (known == null || !known.find()) {
      return false;
    }
    switch (Objects.requireNonNullElse(known.group(1), known.group())) {
      case "alternatives" -> {
        Tag first = tags.following(tag.end());
        if (first == null || !(first.starts("ins") || first.starts("del"))) {
          return false;
        }
        takeFirstChild(tag);
      }
      case "alt" -> {
        if (!tag.starts("del") || (line == null && word == null)) {
          return false;
        }
        skipElement(tag);
      }
      case "word" -> {
        word = tag;
        out.skip(tag.end(), ' ');
      }
      case "cinfo", "glyph", "glyphs", "symbol" -> takeBox(tag);
      case "dropcap" -> out.skip(tag.end());
      default -> {
        line = tag;
        word = null;
        out.skip(tag.end(), '\n');
      }
    }
    return true;
  }

  private void takeBox(Tag box) {
    if (CHOICES.matcher(Objects.requireNonNullElse(box.attribute("id"), "")).lookingAt()) {
      skipElement(box);
      return;
    }
    // Each is looked through once. A line's boxes may be whole words, and its spaces may stand
    // between them.
    if (word != null) {
      out.dropLayout(tags.endOf(word), false);
    } else if (line != null
        && ONE_LETTER.matcher(tags.source).region(box.end(), tags.source.length()).lookingAt()) {
      out.dropLayout(tags.endOf(line), true);
    }
    word = null;
    line = null;
    out.skip(box.end());
  }

  /** Whether a head names an OCR engine. Its title is then only a file's name, and no text. */
  private boolean namesAnEngine(Tag head) {
    Tag found =
        tags.next(
            head.end(),
            tag ->
                tag.lowerName().equals("head")
                    || Objects.requireNonNullElse(tag.attribute("name"), "").startsWith("ocr-"));
    return found != null && found.lowerName().equals("meta");
  }
}
