package dev.fuzzysubstring.rescorer;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads ALTO, hOCR and PAGE XML with the JDK's XML parser. */
final class PageOracle {
  private static final Pattern BBOX = Pattern.compile("bbox (\\S+ \\S+ \\S+ [^\\s;]+)");

  /** An element that shows a word or a part of one; null if the file does not say which. */
  record Ink(Element word, Element line) {}

  /** What stands between spaces. Its inks are null if a line's words do not spell its text. */
  record Token(String text, List<Ink> inks) {}

  final List<Token> tokens = new ArrayList<>();
  private final List<Element> pages;

  PageOracle(String file) throws IOException, SAXException, ParserConfigurationException {
    DocumentBuilder parser = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder();
    parser.setEntityResolver(
        (id, address) ->
            new InputSource(new StringReader("<!ENTITY shy '&#173;'><!ENTITY nbsp '&#160;'>")));
    parser.setErrorHandler(new DefaultHandler());
    Element root =
        parser
            .parse(new InputSource(new StringReader(file.replace("\uFEFF", ""))))
            .getDocumentElement();
    pages = all(root).filter(next -> is(next, "Page") || hasClass(next, "ocr_page")).toList();
    if (all(root).anyMatch(next -> is(next, "String"))) {
      readAlto(all(root).filter(next -> is(next, "String")).toList());
    } else if (all(root).anyMatch(next -> is(next, "PcGts"))) {
      readPage(root);
    } else {
      all(root).filter(next -> hasClass(next, "ocrx_word")).forEach(this::readHocr);
    }
  }

  /** The boxes of some tokens that follow each other, or null if they are not known. */
  List<Location.Box> boxesOf(List<Token> phrase) {
    if (phrase.stream().anyMatch(token -> token.inks == null)) {
      return null;
    }
    List<Ink> inks = phrase.stream().flatMap(token -> token.inks.stream()).toList();
    List<Location.Box> boxes = new ArrayList<>();
    for (Element line : inks.stream().map(Ink::line).distinct().toList()) {
      List<List<Double>> words =
          inks.stream().filter(ink -> ink.line.equals(line)).map(ink -> points(ink.word)).toList();
      List<Double> points =
          words.contains(List.<Double>of()) && !points(line).isEmpty()
              ? points(line)
              : words.stream().flatMap(List::stream).toList();
      if (!points.isEmpty()) {
        boxes.add(box(points, line));
      }
    }
    return boxes;
  }

  private void readAlto(List<Element> words) {
    boolean glued = false;
    for (int k = 0; k < words.size(); k++) {
      Element word = words.get(k);
      String whole = word.getAttribute("SUBS_CONTENT");
      String part = word.getAttribute("SUBS_TYPE");
      List<Ink> inks = new ArrayList<>(List.of(new Ink(word, (Element) word.getParentNode())));
      boolean isHalf = part.startsWith("HypPart") && !whole.isEmpty();
      for (int next = k + 1;
          isHalf && part.endsWith("1") && next < Math.min(k + 6, words.size());
          next++) {
        Element other = words.get(next);
        if (other.getAttribute("SUBS_TYPE").equals("HypPart2")) {
          inks.add(new Ink(other, (Element) other.getParentNode()));
          k = next;
        }
        if (other.hasAttribute("SUBS_TYPE")) {
          break;
        }
      }
      String text = isHalf ? whole : word.getAttribute("CONTENT");
      if (glued && !tokens.isEmpty()) {
        Token first = tokens.remove(tokens.size() - 1);
        text = first.text.replaceFirst("[-¬\u00AD‐‑⸗=]$", "") + text;
        inks.addAll(0, first.inks);
      }
      add(text, inks);
      List<Element> siblings =
          children(words.get(k).getParentNode()).filter(next -> !is(next, "SP")).toList();
      int after = siblings.indexOf(words.get(k)) + 1;
      glued =
          !isHalf
              && (part.equals("HypPart1")
                  || (after < siblings.size() && is(siblings.get(after), "HYP")));
    }
  }

  private void readHocr(Element word) {
    Element line = word;
    do {
      line = (Element) line.getParentNode();
    } while (!line.getAttribute("class").startsWith("ocr"));
    all(word)
        .filter(next -> is(next, "del"))
        .toList()
        .forEach(other -> other.getParentNode().removeChild(other));
    // Some programs put the hyphen of a broken word after its element.
    Node next = word.getNextSibling();
    boolean isBroken = next != null && next.getTextContent().startsWith("\u00AD");
    add(word.getTextContent() + (isBroken ? "\u00AD" : ""), List.of(new Ink(word, line)));
  }

  private void readPage(Element element) {
    int before = tokens.size();
    List<Element> words = children(element).filter(next -> is(next, "Word")).toList();
    if (!is(element, "TextLine")) {
      children(element).forEach(this::readPage);
      if (tokens.size() == before) {
        add(ownText(element), List.of(new Ink(null, element)));
      }
    } else if (ownText(element).isEmpty()) {
      words.forEach(word -> add(textOf(word), List.of(new Ink(word, element))));
    } else {
      readLine(element, words.stream().filter(word -> !textOf(word).isEmpty()).toList());
    }
  }

  private void readLine(Element line, List<Element> words) {
    List<Element> byLetter = new ArrayList<>();
    StringBuilder spelt = new StringBuilder();
    for (Element word :
        words.stream()
            .sorted(
                Comparator.comparingDouble(
                    next -> points(next).isEmpty() ? 0 : box(points(next), next).x()))
            .toList()) {
      spelt.append(String.join("", split(textOf(word))));
      byLetter.addAll(Collections.nCopies(spelt.length() - byLetter.size(), word));
    }
    boolean spells = spelt.toString().equals(String.join("", split(ownText(line))));
    int at = 0;
    for (String text : split(ownText(line))) {
      tokens.add(
          new Token(
              text,
              words.isEmpty()
                  ? List.of(new Ink(null, line))
                  : !spells
                      ? null
                      : byLetter.subList(at, at + text.length()).stream()
                          .map(word -> new Ink(word, line))
                          .toList()));
      at += text.length();
    }
  }

  private void add(String text, List<Ink> inks) {
    split(text).forEach(part -> tokens.add(new Token(part, inks)));
  }

  private static List<String> split(String text) {
    return Pattern.compile("(?U)\\S+").matcher(text).results().map(found -> found.group()).toList();
  }

  private static String textOf(Element word) {
    return !ownText(word).isEmpty()
        ? ownText(word)
        : children(word).map(PageOracle::textOf).collect(Collectors.joining());
  }

  private static String ownText(Element element) {
    return children(element)
        .filter(next -> is(next, "TextEquiv"))
        .sorted(
            Comparator.comparingInt(
                next ->
                    next.hasAttribute("index")
                        ? Integer.parseInt(next.getAttribute("index"))
                        : 999))
        .flatMap(PageOracle::children)
        .filter(next -> is(next, "Unicode"))
        .map(next -> next.getTextContent().strip())
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Its corners or its outline, as x and y in turns. */
  private static List<Double> points(Element element) {
    if (element == null) {
      return List.of();
    }
    Matcher bbox = BBOX.matcher(element.getAttribute("title"));
    List<Double> sides = numbers(element, "HPOS", "VPOS", "WIDTH", "HEIGHT");
    List<Double> points =
        sides.size() == 4
            ? List.of(
                sides.get(0),
                sides.get(1),
                sides.get(0) + sides.get(2),
                sides.get(1) + sides.get(3))
            : bbox.find()
                ? numbers(bbox.group(1))
                : children(element)
                    .filter(next -> is(next, "Coords"))
                    .flatMap(PageOracle::all)
                    .flatMap(next -> numbers(next, "points", "x", "y").stream())
                    .toList();
    boolean isPoint =
        IntStream.range(0, points.size()).allMatch(k -> points.get(k).equals(points.get(k % 2)));
    return isPoint ? List.of() : points;
  }

  private Location.Box box(List<Double> points, Element line) {
    List<DoubleSummaryStatistics> axes =
        Stream.of(0, 1)
            .map(
                axis ->
                    IntStream.range(0, points.size() / 2)
                        .mapToDouble(k -> points.get(2 * k + axis))
                        .summaryStatistics())
            .toList();
    Node above = line;
    while (!pages.contains(above)) {
      above = above.getParentNode();
    }
    Element page = (Element) above;
    List<Double> size =
        page.hasAttribute("title") && !points(page).isEmpty()
            ? points(page).subList(2, 4)
            : numbers(page, "WIDTH", "HEIGHT", "imageWidth", "imageHeight");
    String id =
        page.getAttribute("ID") + page.getAttribute("id") + page.getAttribute("imageFilename");
    return new Location.Box(
        rounded(axes.get(0).getMin()),
        rounded(axes.get(1).getMin()),
        rounded(axes.get(0).getMax() - axes.get(0).getMin()),
        rounded(axes.get(1).getMax() - axes.get(1).getMin()),
        pages.indexOf(page),
        id.isEmpty() ? null : id,
        size.isEmpty() || size.get(0) == 0 ? null : size.get(0),
        size.isEmpty() || size.get(1) == 0 ? null : size.get(1));
  }

  private static double rounded(double number) {
    return Double.parseDouble(String.format(java.util.Locale.ROOT, "%.6f", number));
  }

  private static List<Double> numbers(Element element, String... attributes) {
    return numbers(
        Stream.of(attributes).map(element::getAttribute).collect(Collectors.joining(" ")));
  }

  private static List<Double> numbers(String text) {
    return split(text.replace(',', ' ')).stream().map(Double::valueOf).toList();
  }

  private static boolean is(Element element, String name) {
    return element.getLocalName().equals(name);
  }

  private static boolean hasClass(Element element, String name) {
    return split(element.getAttribute("class")).contains(name);
  }

  private static Stream<Element> children(Node parent) {
    return Stream.iterate(parent.getFirstChild(), next -> next != null, Node::getNextSibling)
        .filter(Element.class::isInstance)
        .map(Element.class::cast);
  }

  private static Stream<Element> all(Element element) {
    return Stream.concat(Stream.of(element), children(element).flatMap(PageOracle::all));
  }
}
