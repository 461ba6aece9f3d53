package dev.fuzzysubstring.rescorer.text.markup;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** HTML as a browser shows it. It takes any tag, so it comes after the other formats. */
final class Html extends Format {
  /** These part the text around them. Other names do not. */
  private static final Set<String> BLOCKS =
      Set.of(
          ("address article aside blockquote body br caption center col colgroup dd details dialog"
                  + " dir div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head"
                  + " header hgroup hr html legend li main menu nav ol optgroup option p pre search"
                  + " section summary table tbody td tfoot th thead title tr ul")
              .split(" ", -1));

  /** The other elements of HTML. A part of a page starts with one of these, or with a block. */
  private static final Set<String> OTHERS =
      Set.of(
          ("a abbr acronym area audio b base bdi bdo big blink data dfn map marquee math meter nobr"
               + " noindex output progress samp button canvas cite code del em embed font i iframe"
               + " img input ins kbd label link mark meta noscript object picture q ruby s script"
               + " select small span strike strong style sub sup svg template textarea time tt u"
               + " var video wbr")
              .split(" ", -1));

  private static final String XHTML = "http://www.w3.org/1999/xhtml";

  /** Null until the first element tells. */
  private @Nullable Boolean isHtml;

  private boolean declaresXml;

  Html(Tags tags, PlainText out) {
    super(tags, out);
  }

  /** Takes note of a tag, whichever format will read it. */
  void see(Tag tag) {
    if (tag.name().isEmpty()) {
      declaresXml |= tags.startsWith(tag.start(), "<?xml version");
      if (tags.startsWith(tag.start(), "<!doctype html")) {
        isHtml = true;
      }
    } else if (isHtml == null || !isHtml) {
      String name = tag.lowerName();
      isHtml =
          name.equals("html")
              || name.equals("svg")
              || XHTML.equals(tag.attribute("xmlns"))
              || (isHtml == null
                  && !declaresXml
                  && (BLOCKS.contains(name) || OTHERS.contains(name) || name.contains("-")));
    }
  }

  @Override
  boolean take(Tag tag) {
    String name = tag.lowerName();
    if (BLOCKS.contains(name)) {
      out.skip(tag.end(), ' ');
    } else if (Boolean.TRUE.equals(isHtml)
        && tag.starts()
        && name.equals("template")
        && tag.attribute("shadowrootmode") == null) {
      skipElement(tag);
    } else if (Boolean.TRUE.equals(isHtml)
        && tag.kind() == Tag.Kind.OPENING
        && (name.equals("script") || name.equals("style"))
        && tags.startsWith(tag.start() + 1, name)) {
      int closing = tags.after("</" + name, tag.end());
      int closed = closing == Tags.NONE ? Tags.NONE : tags.after(">", closing);
      out.skip(closed == Tags.NONE ? tags.source.length() : closed);
    } else {
      out.skip(tag.end());
    }
    return true;
  }
}
