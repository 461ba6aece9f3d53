package dev.fuzzysubstring.rescorer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Synthetic files of OCR, of several pages, in which no word comes twice. Some words are broken,
 * and some coordinates are missing, turned round or decimal.
 */
final class PageSamples {
  private final Random random;
  private final String layout;
  private int words;

  /** The attributes of the broken word that the last line of ALTO ended in, or null. */
  private String secondHalf;

  PageSamples(Random random) {
    this.random = random;
    layout = pick("", "\n  ", "\r\n\t");
  }

  String alto() {
    return "<alto xmlns='urn:alto'><Description><fileName>p.tif</fileName></Description>"
        + some(
            page ->
                element(
                    "Page",
                    pick("", " ID='p&amp;" + page + "' WIDTH='900.5' HEIGHT='700'"),
                    element("TextBlock", pick("", " ROTATION='90'"), some(line -> altoLine()))))
        + "</alto>";
  }

  String hocr() {
    return "<html><body>"
        + some(
            page ->
                element(
                    "div",
                    " class='ocr_page'"
                        + pick("", " id='é" + page + "' title='image \"a.png\"; bbox 0 0 900 700'"),
                    element(
                        "p",
                        " class='ocr_par'" + bbox(0),
                        some(
                            line ->
                                element(
                                    "span",
                                    " class='" + pick("ocr_line", "ocr_header") + "'" + bbox(0),
                                    some(
                                        k ->
                                            element(
                                                "span",
                                                " class='ocrx_word'" + bbox(k),
                                                pick("%s", "<em>%s</em>", "<span>%s</span>")
                                                    .replace("%s", word()))))))))
        + "</body></html>";
  }

  String page() {
    return "<all>"
        + some(
            page ->
                element(
                    "PcGts",
                    "",
                    element("Metadata", "", "<Creator>a</Creator>")
                        + element(
                            "Page",
                            " imageFilename='" + page + ".png' imageWidth='900' imageHeight='700'",
                            some(
                                region ->
                                    element(
                                        "TextRegion",
                                        "",
                                        coords(0)
                                            + (random.nextInt(5) == 0
                                                ? ""
                                                : some(line -> pageLine()))
                                            + text(word()))))))
        + "</all>";
  }

  private String altoLine() {
    String start = secondHalf == null ? "" : "<String" + secondHalf + sides(0) + "/>";
    String first = word();
    String second = word();
    String whole = pick("", " SUBS_CONTENT='" + first + second + "'");
    secondHalf =
        random.nextInt(3) > 0 ? null : " CONTENT='" + second + "' SUBS_TYPE='HypPart2'" + whole;
    String end =
        secondHalf == null
            ? ""
            : "<String CONTENT='"
                + first
                + pick("", "-")
                + "' SUBS_TYPE='HypPart1'"
                + whole
                + sides(5)
                + "/>"
                + (whole.isEmpty() ? "" : pick("", "<String CONTENT='|'" + sides(6) + "/>"))
                + "<HYP CONTENT='-'/>";
    return element(
        "TextLine",
        sides(0),
        start
            + some(k -> "<SP/>" + element("String", " CONTENT='" + word() + "'" + sides(k + 1), ""))
            + end);
  }

  /** It has its own text or words or both. If both, the words are in any order, and all placed. */
  private String pageLine() {
    List<String> texts = IntStream.range(0, 1 + random.nextInt(4)).mapToObj(k -> word()).toList();
    int kind = random.nextInt(3);
    List<String> parts = new ArrayList<>();
    for (int k = 0; kind > 0 && k < texts.size(); k++) {
      String own =
          random.nextBoolean() ? text(texts.get(k)) : element("Glyph", "", text(texts.get(k)));
      parts.add(element("Word", "", (kind == 1 ? coords(k) : outline(k)) + own));
    }
    if (kind == 2) {
      Collections.shuffle(parts, random);
    }
    return element(
        "TextLine",
        "",
        coords(0) + String.join("", parts) + text(kind == 1 ? "" : String.join(" ", texts)));
  }

  private String sides(int column) {
    return random.nextInt(8) == 0
        ? pick("", " HPOS='3'", " HPOS='0' VPOS='0' WIDTH='0' HEIGHT='0'")
        : " HPOS='"
            + number(100 * column)
            + "' VPOS='"
            + number(0)
            + "' WIDTH='"
            + pick("", "", "-")
            + number(1)
            + "' HEIGHT='"
            + number(1)
            + "'";
  }

  private String bbox(int column) {
    return random.nextInt(8) == 0
        ? pick("", " title='x_wconf 90'")
        : " title='"
            + pick("", "textangle 90; ")
            + "bbox "
            + number(100 * column)
            + " "
            + number(0)
            + " "
            + number(100 * column)
            + " "
            + number(0)
            + pick("", "; x_size 9")
            + "'";
  }

  private String coords(int column) {
    return random.nextInt(8) == 0 ? pick("", "<Coords points=''/>") : outline(column);
  }

  private String outline(int column) {
    boolean old = random.nextInt(4) == 0;
    String points =
        IntStream.range(0, 4)
            .mapToObj(
                k ->
                    old
                        ? "<Point x='" + number(100 * column) + "' y='" + number(0) + "'/>"
                        : number(100 * column) + "," + number(0))
            .collect(Collectors.joining(" "));
    return old ? element("Coords", "", points) : "<Coords points='" + points + "'/>";
  }

  private String text(String text) {
    return element("TextEquiv", "", "<Unicode>" + text + "</Unicode>");
  }

  private String number(int least) {
    return (least + random.nextInt(90)) + pick("", "", ".1", ".275");
  }

  private String word() {
    return pick("w", "é", "Ж", "🌊", "&amp;", "&#233;") + words++ + "x";
  }

  private String element(String name, String attributes, String content) {
    return "<" + name + attributes + ">" + layout + content + layout + "</" + name + ">";
  }

  private String some(IntFunction<String> part) {
    return IntStream.range(0, 1 + random.nextInt(3))
        .mapToObj(part)
        .collect(Collectors.joining(layout));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
