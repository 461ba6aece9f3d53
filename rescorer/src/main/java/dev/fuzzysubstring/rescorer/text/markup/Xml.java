package dev.fuzzysubstring.rescorer.text.markup;

import java.util.Set;

/**
 * TEI, and other XML that names lines and the like as that does. Ruby is the same there, in HTML
 * and in WebVTT.
 */
final class Xml extends Format {
  private static final Set<String> LINES = Set.of("lb", "pb", "cb", "gb", "l", "line");
  private static final Set<String> PARTING =
      Set.of(
          ("lg ab item list cell row sp speaker stage note opener closer dateline byline"
                  + " salute signed trailer epigraph div1 div2 div3 div4 div5 div6 div7 par para")
              .split(" ", -1));

  /** These start a word, and punctuation may follow them at once. */
  private static final Set<String> WORDS =
      Set.of("w", "forename", "surname", "author", "editor", "publisher", "pubPlace", "idno");

  private static final Set<String> READINGS =
      Set.of(
          "sic", "corr", "orig", "reg", "abbr", "expan", "am", "ex", "unclear", "seg", "lem",
          "rdg");
  private static final Set<String> ANNOTATIONS = Set.of("rt", "rp", "rtc");
  private static final Set<String> IN_RUBY = Set.of("ruby", "rb", "rt", "rp", "rtc");

  private boolean hasRuby;
  private int substitutionEnd;

  Xml(Tags tags, PlainText out) {
    super(tags, out);
  }

  @Override
  boolean take(Tag tag) {
    String name = tag.lowerName();
    hasRuby |= name.equals("ruby");
    if ("no".equals(tag.attribute("break"))) {
      // Breaks of a page and of a line may come together, after one hyphen.
      out.dropLast(out.isJoining() ? "" : HYPHENS);
      out.join(PlainText.Join.ALWAYS);
      out.skip(tag.end());
    } else if (tag.starts("fw")
        || tag.starts("gap")
        || (tag.starts("del") && tag.start() < substitutionEnd)) {
      skipElement(tag);
    } else if (tag.starts("subst")) {
      substitutionEnd = tags.endOf(tag);
      out.skip(tag.end());
    } else if (LINES.contains(tag.name())
        || PARTING.contains(tag.name())
        || (tag.starts() && WORDS.contains(tag.name()))) {
      out.skip(tag.end(), LINES.contains(tag.name()) ? '\n' : ' ');
    } else if ((tag.starts("choice") || tag.starts("app")) && listsReadings(tag)) {
      takeFirstChild(tag);
    } else if (hasRuby && tag.kind() == Tag.Kind.OPENING && ANNOTATIONS.contains(name)) {
      // The end tag may be left out.
      Tag next = tags.next(tag.end(), other -> IN_RUBY.contains(other.lowerName()));
      out.skip(next == null ? tag.end() : next.start());
    } else if (name.equals("ruby") && tag.starts() && !out.dropsLayout()) {
      out.dropLayout(tags.endOf(tag), true);
      out.skip(tag.end());
    } else {
      return false;
    }
    return true;
  }

  private boolean listsReadings(Tag choice) {
    Tag first = tags.following(choice.end());
    return first != null && READINGS.contains(first.name());
  }
}
