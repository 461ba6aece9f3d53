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

  /** An element that has a box, followed to its end by counting the tags of its name. */
  private static final class Open {
    private String name = "";
    private int depth;

    /** Says whether the element has content. */
    boolean start(Tag tag) {
      name = tag.lowerName();
      depth = tag.kind() == Tag.Kind.OPENING ? 1 : 0;
      return depth > 0;
    }

    boolean endsAt(Tag tag) {
      if (depth == 0 || tag.kind() == Tag.Kind.EMPTY || !tag.lowerName().equals(name)) {
        return false;
      }
      depth += tag.starts() ? 1 : -1;
      return depth == 0;
    }
  }

  private final Open openLine = new Open();
  private final Open openWord = new Open();

  // The line and the word whose layout has not been looked through yet.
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
      follow(tag);
      return false;
    }
    switch (Objects.requireNonNullElse(known.group(1), known.group())) {
      case "alternatives" -> {
        Tag first = tags.following(tag.end());
        if (first == null || !(first.starts("ins") || first.starts("del"))) {
          follow(tag);
          return false;
        }
        takeFirstChild(tag);
      }
      case "alt" -> {
        if (!tag.starts("del") || (line == null && word == null)) {
          follow(tag);
          return false;
        }
        skipElement(tag);
      }
      case "word" -> {
        word = tag;
        out.skip(tag.end(), ' ');
        follow(tag);
        enterWord(tag);
      }
      case "cinfo", "glyph", "glyphs", "symbol" -> takeBox(tag);
      case "dropcap" -> takePart(tag);
      case "page" -> {
        takeLine(tag);
        out.enterPage(tag.start());
      }
      default -> takeLine(tag);
    }
    return true;
  }

  /** Whatever holds words directly counts as their line. */
  private void takeLine(Tag tag) {
    line = tag;
    word = null;
    openWord.depth = 0;
    out.skip(tag.end(), '\n');
    out.enterLine(openLine.start(tag) ? tag.start() : Tags.NONE);
  }

  private void enterWord(Tag tag) {
    out.enterWord(openWord.start(tag) ? tag.start() : Tags.NONE);
  }

  /** Some letters, which stand in for a word if they are in none. */
  private void takePart(Tag tag) {
    out.skip(tag.end());
    follow(tag);
    if (openWord.depth == 0) {
      enterWord(tag);
    }
  }

  /** Takes each tag that is passed over alone, and not with its whole element. */
  private void follow(Tag tag) {
    if (openWord.endsAt(tag)) {
      out.enterWord(Tags.NONE);
    }
    if (openLine.endsAt(tag)) {
      out.enterLine(Tags.NONE);
    }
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
    takePart(box);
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
