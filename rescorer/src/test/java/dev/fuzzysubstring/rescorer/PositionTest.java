package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.Legible;
import dev.fuzzysubstring.rescorer.text.markup.Markup;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.SAXException;

/** A span's plain text, boxes and times. */
class PositionTest {
  private static final Set<Ignore> IGNORE = Set.of(Ignore.MARKUP, Ignore.EXTRA_SPACES);

  private final Random random = new Random(5);

  @Test
  void agreeWithAnXmlParser() throws Exception {
    int compared = 0;
    for (int round = 0; round < 200; round++) {
      PageSamples samples = new PageSamples(random);
      for (String file : List.of(samples.alto(), samples.hocr(), samples.page())) {
        compared += compare(file, 8);
      }
    }
    assertTrue(compared > 4500, compared + " phrases");
  }

  /** Takes a folder of real files, which are not ours to keep here. */
  @Test
  @EnabledIfSystemProperty(named = "ocr.files", matches = ".+")
  void agreeWithAnXmlParserOnRealFiles() throws Exception {
    List<String> faults = new ArrayList<>();
    int files = 0;
    int phrases = 0;
    int malformed = 0;
    try (Stream<Path> all = Files.walk(Path.of(System.getProperty("ocr.files")))) {
      for (Path path : all.filter(Files::isRegularFile).sorted().toList()) {
        try {
          int compared = compare(new String(Files.readAllBytes(path), StandardCharsets.UTF_8), 20);
          files += compared > 0 ? 1 : 0;
          phrases += compared;
        } catch (SAXException e) {
          malformed++;
        } catch (AssertionError e) {
          faults.add(path + ": " + e.getMessage());
        }
      }
    }
    System.out.println(
        phrases + " phrases of " + files + " files agree; " + malformed + " files are not XML");
    faults.forEach(System.out::println);
    assertEquals(0, faults.size());
    assertTrue(files > 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
"""
<String CONTENT='pier,' @1/><String CONTENT='next' @2/> | pier | pier 1
<TextLine><String CONTENT='Zuk' SUBS_TYPE='HypPart1' SUBS_CONTENT='Zucker' @1/></TextLine><TextLine><String CONTENT='ker' SUBS_TYPE='HypPart2' @2/> | ker | ker 2
<TextLine><String CONTENT='Zuk' @1/><HYP/></TextLine><TextLine><String CONTENT='ker' SUBS_TYPE='HypPart2' SUBS_CONTENT='Zucker' @2/> | Zucker | Zucker 1 2
<String CONTENT='ker' SUBS_TYPE='HypPart2' SUBS_CONTENT='Zucker' @2/> | Zucker | Zucker 2
<TextLine><String CONTENT='a' SUBS_TYPE='HypPart1' SUBS_CONTENT='ab' @1/></TextLine><TextLine>@w@w@w@w@w</TextLine><Page/><TextLine><String CONTENT='b' SUBS_TYPE='HypPart2' @2/><String CONTENT='c' @3/> | ab w w w w w c | ab w w w w w c 1 2p1 3p1
<String CONTENT='a'><Shape><Polygon POINTS='4 0 5 1'/></Shape></String> | a | a 4
<String CONTENT='a' HPOS='1e99' VPOS='NaN' WIDTH='x' HEIGHT=''/> | a | a
<b class='ocr_line' title='bbox 1 0 9 1'><b class='ocrx_word' title='poly 2 0 3 0 3 1'>a</b>, b</b> c | a | a 2
<b class='ocr_line' title='bbox 1 0 9 1'><b class='ocrx_word' title='bbox 2 0 3 1'>a</b>, b</b> c | a, | a, 1-9
<b class='ocr_line' title='bbox 1 0 9 1'><b class='ocrx_word' title='bbox 2 0 3 1'>a</b>, b</b> c | c | c
<TextLine>#0<Word>#3⟦a⟧</Word><Word>#2⟦b⟧</Word><Word>#1⟦a⟧</Word>⟦a b a⟧</TextLine> | a b | a b 1-3
<TextLine>#0<Word>#1⟦א⟧</Word><Word>#2⟦ב⟧</Word><Word>#3⟦א⟧</Word>⟦א ב א⟧</TextLine> | א ב | א ב 2-4
<TextLine>#0<Word>#1⟦a⟧</Word><Word>#2⟦ſo⟧</Word><Word>#3⟦c⟧</Word><Word>#4⟦:⟧</Word>⟦a so c:⟧</TextLine> | so | so 2
<TextLine>#0<Word>#1⟦a⟧</Word><Word>#2⟦xy⟧</Word><Word>#3⟦c⟧</Word>⟦a s o c⟧</TextLine> | s | s 0
<SPAN CLASS='ocrx_word' TITLE='image "a; bbox 5 5 6 6 .png"; bbox 2 0 3 1'>a</SPAN> | a | a 2
<p>the&nbsp;↵ <b>caf&eacute;</b> la&shy;↵  mp</p> | the café lamp | the café lamp
""")
  void boxesOfOddFiles(String value, String query, String expected) {
    Location found =
        locate(
            query,
            value
                .replace("@w", "<String CONTENT='w'/>")
                .replaceAll("@(\\d)", "HPOS='$1' VPOS='0' WIDTH='1' HEIGHT='1'")
                .transform(PositionTest::withCoords)
                .replace('↵', '\n')
                .replace("⟦", "<TextEquiv><Unicode>")
                .replace("⟧", "</Unicode></TextEquiv>"),
            Set.of(Ignore.MARKUP, Ignore.EXTRA_SPACES, Ignore.TYPOGRAPHY));
    assertEquals(
        expected,
        found.plainText()
            + found.boxes().stream()
                .map(
                    box ->
                        " "
                            + (int) box.x()
                            + (box.width() == 1 ? "" : "-" + (int) (box.x() + box.width()))
                            + (box.page() == 0 ? "" : "p" + box.page()))
                .collect(Collectors.joining()));
  }

  @Test
  void onlyPiecesHaveBoxes() {
    String line = "<TextLine>%s</TextLine>";
    String word = "<String CONTENT='%s' HPOS='%s' VPOS='0' WIDTH='1' HEIGHT='1'/>";
    String value =
        line.formatted(
            word.formatted("harbour", 1)
                + word.formatted("zzzzzzzzzzzz", 2)
                + word.formatted("lantern", 3));
    Criteria pieces = Criteria.lcs().withMinSimilarity(1).withMinShared(12).withMinPiece(6);
    Location found =
        FuzzyPattern.ofChars("harbour … lantern", IGNORE, pieces).locate(List.of(value), 1).get(0);
    assertEquals("harbour zzzzzzzzzzzz lantern", found.plainText());
    assertEquals(List.of(1.0, 3.0), found.boxes().stream().map(Location.Box::x).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
1↵00:00:01,500 --> 00:00:02,000↵one two↵↵2↵01:02:03,040 --> 01:02:04,000↵three↵ | two three | 1.5 | 3724
1↵00:00:01,500 --> 00:00:02,000↵one two↵↵2↵01:02:03,040 --> 01:02:04,000↵three↵ | three | 3723.04 | 3724
WEBVTT↵↵id 7↵00:01.000 --> 00:02.250 line:0↵<v Ann>one<00:01.500> two↵↵NOTE x↵↵00:09.000 --> 00:10.000↵b | one two | 1 | 2.25
00:00:01:500 --> 00:00:02:000↵one | one | 1.5 | 2
00:30.000 --> 00:40.000↵one↵↵00:02.000 --> 00:03.000↵two | one two | 2 | 40
00:01:02 --> 00:01:05↵one | one | 62 | 65
a title↵00:01.000 --> 00:02.000↵one | title | |
a title↵00:01.000 --> 00:02.000↵one | title one | 1 | 2
""")
  void timesOfCues(String value, String query, Double start, Double end) {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      Location found = locate(query, "\uFEFF" + value.replace("↵", lineEnd), IGNORE);
      assertEquals(
          Arrays.asList(query, List.of(), start, end),
          Arrays.asList(
              found.plainText(), found.boxes(), found.startSeconds(), found.endSeconds()));
    }
  }

  @Test
  void locatingNeedsMarkup() {
    assertThrows(IllegalStateException.class, () -> FuzzyPattern.of("a").locate(List.of("a"), 1));
  }

  private static String withCoords(String value) {
    String placed = value;
    for (int x = 0; x < 9; x++) {
      placed = placed.replace("#" + x, "<Coords points='" + x + ",0 " + (x + 1) + ",1'/>");
    }
    return placed;
  }

  /** Compares all of a file's text, and up to so many phrases. Returns how many it could. */
  private int compare(String file, int phrases) throws Exception {
    PageOracle oracle = new PageOracle(file);
    if (oracle.tokens.isEmpty()) {
      return 0;
    }
    String all = textOf(oracle.tokens);
    String read = Markup.strip(new BytesRef(file), Budget.unlimited()).utf8ToString();
    // The oracle does not join a word at a soft hyphen.
    String expected = all.replaceAll("\u00AD ?", "");
    String actual = Legible.of(read, Budget.unlimited()).text().replaceAll("\u00AD ?", "");
    int at = Math.max(0, Arrays.mismatch(expected.toCharArray(), actual.toCharArray()) - 30);
    assertTrue(
        expected.equals(actual),
        () ->
            "%.70s | was read as | %.70s".formatted(expected.substring(at), actual.substring(at)));
    int compared = 0;
    for (int tried = 0; tried < phrases; tried++) {
      int first = random.nextInt(oracle.tokens.size());
      List<PageOracle.Token> phrase =
          oracle.tokens.subList(
              first, Math.min(oracle.tokens.size(), first + 1 + random.nextInt(9)));
      String text = textOf(phrase);
      List<Location.Box> boxes = oracle.boxesOf(phrase);
      if (boxes != null && all.indexOf(text) == all.lastIndexOf(text) && !text.contains("\u00AD")) {
        Location found = locate(text.replace("&", "&amp;").replace("<", "&lt;"), file, IGNORE);
        assertEquals(text, found.plainText());
        assertEquals(boxes, found.boxes(), text);
        compared++;
      }
    }
    return compared;
  }

  private static String textOf(List<PageOracle.Token> tokens) {
    return tokens.stream().map(PageOracle.Token::text).collect(Collectors.joining(" "));
  }

  private static Location locate(String query, String value, Set<Ignore> ignore) {
    List<Location> found =
        FuzzyPattern.ofChars(query, ignore, Criteria.withinEdits(0)).locate(List.of(value), 1);
    assertEquals(1, found.size(), query);
    return found.get(0);
  }
}
