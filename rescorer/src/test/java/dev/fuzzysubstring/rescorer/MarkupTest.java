package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.highlight.Fragmenter;
import dev.fuzzysubstring.rescorer.highlight.Mark;
import dev.fuzzysubstring.rescorer.highlight.Marked;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.markup.Markup;
import dev.fuzzysubstring.rescorer.text.markup.Reading;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkupTest {
  private static final Set<Ignore> MARKUP = Set.of(Ignore.MARKUP);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
          """
          har<b>bo</B>ur                                   | harbour
          a<p>b<BR/>c</td>d                                | a b c d
          a<a href="x>y" title = 'it<s'>b                  | ab
          a<!-- <p> x -->b<!---->c<!-->d                   | abcd
          a<script>if (a<b) x="</p>"</SCRIPT >b<style>p{}</style>c | abc
          a<script src="x"/>b<script>c                     | ab
          <?xml version="1.0"?><!DOCTYPE a><tei:hi>a</tei:hi><本文>b</本文> | ab
          a<![CDATA[<b>&amp;]]>c<![if x]>d<![endif]>       | a<b>&amp;cd
          a < b and c > d, 1<2, <3, <>                     | a < b and c > d, 1<2, <3, <>
          i<j and <b>bold</b>, x<y                         | i<j and bold, x<y
          <ann@example.org> <http://example.org/a>         | <ann@example.org> <http://example.org/a>
          a<!-- open <a href="open                         | a<!-- open <a href="open
          &lt;b&gt; &amp;amp; &eacute;&Eacute; &apos;&quot; | <b> &amp; éÉ '"
          &#233;&#xE9;&#X1F30A;&#146;&#0;&#xD800;&#99999999999; | éé🌊’���
          AT&T &nope; &; &#; &or a &amp b &copy=1 &        | AT&T &nope; &; &#; &or a & b &copy=1 &
          a&nbsp;e&#769;                                   | a\u00A0é
          a<00:04.320>b<1:00:04,320>c <12:30>              | abc <12:30>
          a<x:String SUBS_CONTENT="no" CONTENT='b&amp;c'/> <HYP CONTENT="-"/><String/> | a b&c
          a<span class="ocrx_word">b</span><span class='ocrx_cinfo'>c</span> | a bc
          <String CONTENT="a" class="w"/><String class="x.Y">b</String>c | § abc§
          00:01,000 --> 00:02,000 line:0 Ann: hi<br>there  | § Ann: hi there§
          a<Word><Unicode>b</Unicode></Word>c<word>d       | a b cd
          """)
  void strips(String html, String text) {
    int[] symbols = TextSamples.unit(MARKUP).readQuery(html);
    assertEquals(text, new String(symbols, 0, symbols.length));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void subtitlesAndLinesOfOcrReadAsTheirWords(String lineEnd) {
    for (String text :
        List.of(
            """
            \uFEFF1
            00:00:01,000 --> 00:00:02,000
            the 2

            2
            00:00:03,000 --> 00:00:04,000 X1:40
            1916
            lamps
            """,
            """
            00:01.000 --> 00:02.000 align:start
            <v Ann>the 2

            00:03.000 --> 00:04.000
            1916 lamps
            """,
            """
            <TextLine>
             <String CONTENT='the'/>
             <SP/>
             <String CONTENT='2'/><String CONTENT='1916'/>
             <String CONTENT='la'/>
             <HYP CONTENT='&#173;'/>
            </TextLine>
            <TextLine>
             <String CONTENT='mps'/>
            </TextLine>
            """,
            """
            <span class='ocr_line'>
             <span class='ocrx_word'>the 2 1916 la&shy;</span>
            </span>
            <span class='ocr_line'>
             <span class='ocrx_word'>mps</span>
            </span>
            """,
            """
            <TextLine><Unicode>the 2 1916 la\u00AD</Unicode></TextLine>
            <TextLine>
             <Coords points='0,0 9,9'/>
             <Unicode>mps</Unicode>
            </TextLine>
            """)) {
      int[] symbols =
          TextSamples.unit(Set.of(Ignore.MARKUP, Ignore.TYPOGRAPHY, Ignore.EXTRA_SPACES))
              .readQuery(text.replace("\n", lineEnd));
      assertEquals("the 2 1916 lamps", new String(symbols, 0, symbols.length));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void onlyWebVttHasNamedCuesAndNotes(String lineEnd) {
    String blocks =
        """

        STYLE
        ::cue { color: red }

        intro
        00:01.000 --> 00:02.000
        one
        NOTE two

        NOTE checked
        twice

        7f3a-0
        00:03.000 --> 00:04.000 line:0
        three
        00:05.000 --> 00:06.000

        NOTED four

        NOTE cut short
        00:07.000 --> 00:08.000
        five

        NOTE the end\
        """;
    Map.of(
            "\uFEFFWEBVTT\n",
            "one NOTE two three NOTED four five",
            "Text\n",
            "Text STYLE ::cue { color: red } intro one NOTE two NOTE checked twice 7f3a-0 three"
                + " NOTED four NOTE cut short five NOTE the end")
        .forEach(
            (head, expected) -> {
              int[] symbols =
                  TextSamples.unit(Set.of(Ignore.MARKUP, Ignore.TYPOGRAPHY, Ignore.EXTRA_SPACES))
                      .readQuery((head + blocks).replace("\n", lineEnd));
              assertEquals(expected, new String(symbols, 0, symbols.length));
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
"""
<String CONTENT="a"><Glyph CONTENT="x"><Variant CONTENT="y"/></Glyph></String><String CONTENT=""><ALTERNATIVE>z</ALTERNATIVE></String> | a
<TextLine><String CONTENT="open"><String CONTENT="end"></TextLine><TextLine><String CONTENT="b"></String> | open end b
<String CONTENT="har-" SUBS_TYPE="HypPart1" SUBS_CONTENT="harbour"/><HYP CONTENT="-"></HYP></TextBlock><SP/><String CONTENT="bour"/> | harbour
<String CONTENT="har" SUBS_TYPE="HypPart1" SUBS_CONTENT="harbour"/><HYP CONTENT="-"/><String CONTENT="17"/> | harbour 17
<String CONTENT="har"/><SP/><HYP CONTENT="173"/></TextLine><TextLine><String CONTENT="bour"/><String CONTENT="wall"/> | harbour wall
<String CONTENT="第"/><String CONTENT="3"/><String CONTENT="章"/><SP/><String CONTENT="港"/></TextLine><TextLine><String CONTENT="口"/> | 第3章 港口
<a:alto><a:Styles>x</a:Styles><a:Tags><XmlData>y</XmlData></a:Tags><a:String CONTENT="a"/> | a
<book><Description>kept</Description> <Metadata>too</Metadata></book> | kept too
<head><title>p.png</title><meta name="ocr-system" content="x"/></head><span class="ocr_dropcap">T</span>he | The
<head><title>Tides</title></head>a<del class="alt">b</del> | Tides ab
a<span class="alternatives"> <ins><span class="alternatives"><ins>b</ins><del>x</del></span></ins> <del>y</del> </span>c | abc
<b class="ocrx_word">a↵ <i class="ocr_symbol" id="symbol_1"><i class="ocrx_cinfo" id="timestep1">x</i></i></b> b | a b
<p class="ocr_line">↵<i class="ocr_cinfo">a</i>↵<i class="ocr_cinfo">é</i><i class="ocr_cinfo"> </i>↵<i class="ocr_cinfo">c</i></p> | aé c
<p class="ocr_line"><i class="ocr_cinfo">one</i>↵<i class="ocr_cinfo">two</i></p> | one two
<PcGts><Metadata><Creator>x</Creator></Metadata><TextRegion><TextLine><TextEquiv><Unicode/></TextEquiv></TextLine>⟦a b⟧</TextRegion> | a b
<TextLine>↵<Word>↵<Glyph>↵⟦a⟧↵</Glyph>↵<Glyph>⟦&amp;⟧</Glyph>⟦x⟧</Word><Word>⟦c⟧</Word>⟦ ⟧</TextLine> | x c
<TextLine>⟦y⟧<Word>⟦c⟧</Word></TextLine> | y
<Word>↵<Glyph>↵⟦a⟧↵</Glyph>↵<Glyph>⟦&amp;⟧</Glyph></Word> | a&
<TextRegion>⟦y⟧<TextLine>⟦<![CDATA[<a>]]>⟧</TextLine></TextRegion> | <a>
<PcGts><Page><Note>x<![CDATA[<b>y]]></Note><TextLine>⟦a⟧</TextLine></Page></PcGts> b | a b
</Word>⟦cut off⟧</TextLine><TextLine>⟦a⟧ | cut off a
<TextLine><Word>other</Word> <Word>XML</Word></TextLine> | other XML
har-<pb break="no"/><lb break="no"/>bour well--<lb break="no"/><lb break="no"/>known | harbour well-known
a<gap/>b<fw>x</fw>c | abc
<?xml version="1.0"?><template>a</template> | a
<p><template><template>x</template>y</template><template shadowrootmode="open">a</template> | a
<TextRegion><TextLine><Word>⟦a⟧</Word><Word/><Word></Word>⟦a b⟧</TextLine><TextLine>⟦c⟧</TextLine>⟦x⟧</TextRegion> | a b c
<TextLine><TextEquiv index="2"><Unicode>x</Unicode></TextEquiv><TextEquiv index="1"><Unicode>a</Unicode></TextEquiv>⟦y⟧</TextLine> | a
<TextLine><TextEquiv><PlainText>e</PlainText><Unicode>é</Unicode></TextEquiv></TextLine> | é
<TextLine><Word>⟦港⟧</Word><Word>⟦口⟧</Word><Word>⟦a⟧</Word></TextLine> | 港口 a
<tei:p>a<tei:pb n="2"/>b <cb break="no"/>↵c<item>d</item></tei:p> | a bc d
<!-- x -->1<b class="ocrx_word">↵  <i class="ocrx_cinfo">a</i>↵  <i class="ocrx_cinfo">b</i>↵</b> | 1 ab
<?xml encoding="UTF-8"><nobr>a</nobr><script>x</script> | a
<String CONTENT="har" SUBS_CONTENT="harbour"/><String CONTENT="bour," SUBS_CONTENT="harbour"/><String CONTENT="our"/> | harbour, our
<String CONTENT="har" SUBS_TYPE="HypPart1"/><HYP CONTENT="-"/><String CONTENT="bour"/> | harbour
<String CONTENT="Dr" SUBS_TYPE="Abbreviation" SUBS_CONTENT="Doctor"/><String CONTENT="or"/> | Dr or
<app><lem>old</lem><rdg>olde</rdg></app> <subst><del>ship</del><add>boat</add></subst> | old boat
har<pb break="no"/><fw>12</fw><lb break="no"/>bour<w>wall</w><pc>,</pc><forename>A</forename><surname>B</surname> | harbour wall, A B
<p>the <choice><sic>olde</sic><corr>old</corr></choice> pier</p> | the olde pier
<?xml version="1.0"?><article><style face="bold">a</style></article> | a
<?xml version="1.0"?><html><style>p{}</style>a</html> | a
<!DOCTYPE a [ <!ENTITY b "c"> ]><Play><script>a</script></Play> | a
<ruby>↵<rb>灯<rt>とう<rb>台<rt>だい</ruby>と | 灯台と
00:01,000 --> 00:02,000↵{\\pos(1,2)}{i}a{/i} {b c} | a {b c}
{\\bf a} {i} {\\an8}b | {\\bf a} {i} b
WEBVTT - a title↵Language: en↵ ↵REGION↵id:x↵↵00:01.000 --> 00:02.000↵<v.loud Ann><c.red>a</c> | a
""")
  void readsEachFormatAsAPersonWould(String value, String text) {
    int[] symbols =
        TextSamples.unit(Set.of(Ignore.MARKUP, Ignore.EXTRA_SPACES))
            .readQuery(
                value
                    .replace('↵', '\n')
                    .replace("⟦", "<TextEquiv><Unicode>")
                    .replace("⟧", "</Unicode></TextEquiv>"));
    assertEquals(text, new String(symbols, 0, symbols.length));
  }

  @Test
  void aMixOfFormatsNeverCutsACharacter() {
    int[] symbols =
        TextSamples.unit(MARKUP)
            .readQuery(
                "<String CONTENT='港a-' SUBS_TYPE='HypPart1' SUBS_CONTENT='港a🌊'/><lb"
                    + " break='no'/><Word><Unicode>-</Unicode></Word><lb break='no'/><String"
                    + " CONTENT='b' SUBS_TYPE='HypPart2'/>");
    assertEquals("港a🌊", new String(symbols, 0, symbols.length).replaceAll("\\s", ""));
  }

  @Test
  void anyJumbleOfFormatsIsReadWithOffsetsInOrder() {
    List<String> pieces =
        List.of(
            ("<Word>|</Word>|<Glyph>|</Glyph>|<TextLine>|</TextLine>|<TextEquiv"
                 + " index='1'>|</TextEquiv>|<Unicode>|</Unicode>|<PlainText>|<String"
                 + " CONTENT='é-'>|</String>|<String CONTENT='港'/>|<HYP/>|<lb"
                 + " break='no'/>|<choice>|</choice>|<sic>|</sic>|<b class='ocrx_word'>|<b"
                 + " class='ocrx_cinfo'>|</b>|<ruby>|<rt>|</ruby>|a|🌊|-|¬| |\n"
                 + "|<String CONTENT='é' SUBS_TYPE='HypPart1' SUBS_CONTENT='é🌊'/>|<String"
                 + " CONTENT='é🌊' SUBS_TYPE='HypPart2'"
                 + " SUBS_CONTENT='é🌊'/>|<Page>|<PcGts>|<fw>|&amp;|<![CDATA[|]]>|WEBVTT|NOTE|0:01.0"
                 + " --> 0:02.0|{\\an8}")
                .split("\\|", -1));
    Random random = new Random(29);
    for (int round = 0; round < 40_000; round++) {
      String value =
          random
              .ints(random.nextInt(16), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      SymbolText text = TextOracle.read(TextSamples.unit(MARKUP), value);
      Reading reading = text.reading();
      assertFalse(reading.text().contains("\uFFFD"), value);
      assertTrue(
          reading.positionOf(List.of(new Range(0, reading.text().length()))).boxes().isEmpty());
      for (int k = 0; k < text.symbols().length(); k++) {
        String symbol = Character.toString(text.symbols().get(k));
        String slice = value.substring(text.startOffset(k), text.endOffset(k));
        assertTrue(
            (symbol.isBlank() || slice.contains(symbol))
                && (k == 0
                    || (text.startOffset(k) >= text.startOffset(k - 1)
                        && text.endOffset(k) >= text.endOffset(k - 1))),
            value);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<choice><sic>",
        "<Word><Glyph><TextEquiv index='2'>",
        "<String CONTENT=''>",
        "<ruby><rt>",
        "<head>",
        "<b class='ocrx_word'><b class='ocrx_cinfo'>",
        "<!DOCTYPE [",
        "<lb break='no'/> "
      })
  void elementsThatNeverEndAreReadInOnePass(String piece) {
    int[] symbols = TextSamples.unit(MARKUP).readQuery(piece.repeat(200_000) + "!");
    assertEquals('!', symbols[symbols.length - 1]);
  }

  @ParameterizedTest
  @CsvSource({"<!doctype[, ]", "<script>, </script", "<style>a, </STYLE"})
  void openingsThatShareOneEndSearchForItOnce(String opening, String end) {
    LongUnaryOperator checkpoints =
        times -> {
          AtomicLong count = new AtomicLong();
          Guard counter =
              new Guard() {
                @Override
                public void checkpoint() {
                  count.incrementAndGet();
                }
              };
          Markup.strip(new BytesRef(opening.repeat((int) times) + end), new Budget(counter));
          return count.get();
        };
    assertTrue(checkpoints.applyAsLong(300_000) <= 12 * (1 + checkpoints.applyAsLong(30_000)));
    assertTrue(checkpoints.applyAsLong(300_000) > 0);
  }

  @Test
  void earlierRulesKnowNeitherSubtitlesNorOcr() {
    String text = "2\n00:01,000 --> 00:02,000\na<00:01.500><Word>b<String CONTENT='c'/>";
    int[] symbols = new CharUnit(Set.of(Ignore.MARKUP), 2).readQuery(text);
    assertEquals(
        "2\n00:01,000 --> 00:02,000\na<00:01.500>b", new String(symbols, 0, symbols.length));
  }

  @Test
  void aFragmentCountsTextAndKeepsElementsAndEntitiesWhole() {
    String alto =
        Stream.of("one", "two", "old", "wall", "six", "ten")
            .map(word -> "<String HPOS='1' CONTENT='" + word + "'/>")
            .collect(Collectors.joining());
    String html = "one <a href='" + "x".repeat(99) + "'>two</a> old wall caf&eacute; ten";
    Map.of(alto, "<two>[<old><wall>]<six>", html, "two</a> [old wall] [caf&eacute;]")
        .forEach(
            (value, expected) -> {
              List<BytesRef> values = List.of(new BytesRef(value));
              List<Occurrence> spans =
                  Matchers.spans(
                      FuzzyPattern.ofChars("old wall", MARKUP, Criteria.lcs()), values, 1, false);
              List<Marked> others =
                  value.equals(html)
                      ? List.of(
                          Marked.byAnotherQuery(0, value.indexOf("caf"), value.indexOf("cute")))
                      : List.of();
              String fragment =
                  new Fragmenter(Mark.SPAN, "[", "]", text -> text, 9, false, null, 1, false)
                      .highlight(values, spans, others, true, 0, Guard.NONE)
                      .get(0);
              assertTrue(
                  fragment.replaceAll("String HPOS='1' CONTENT='|'/", "").contains(expected),
                  fragment);
              assertFalse(fragment.contains("'one'") || fragment.contains("'ten'"), fragment);
            });
  }

  /** Builds documents of known pieces, so that each symbol's place is known without parsing. */
  @Test
  void eachSymbolHasTheOffsetsOfItsPiece() {
    String[][] pieces = {
      {"a", "a"},
      {"é", "é"},
      {"🌊", "🌊"},
      {"&#x1F30A;", "🌊"},
      {"&amp;", "&"},
      {"<b>", ""},
      {"<a t='é🌊>'>", ""},
      {"<!-- 語 -->", ""},
      {"<br>", " "},
      {"<style>é</style>", ""},
      {" ", " "},
      {"1", "1"}
    };
    Random random = new Random(15);
    for (int round = 0; round < 3000; round++) {
      StringBuilder html = new StringBuilder();
      List<String> expected = new ArrayList<>();
      for (int count = random.nextInt(25); count > 0; count--) {
        String[] piece = pieces[random.nextInt(pieces.length)];
        if (!piece[1].isEmpty()) {
          expected.add(piece[1] + html.length() + "-" + (html.length() + piece[0].length()));
        }
        html.append(piece[0]);
      }
      SymbolText text = TextOracle.read(TextSamples.unit(MARKUP), html.toString());
      assertEquals(
          expected,
          IntStream.range(0, text.symbols().length())
              .mapToObj(
                  k ->
                      Character.toString(text.symbols().get(k))
                          + text.startOffset(k)
                          + "-"
                          + text.endOffset(k))
              .toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"<!--", "<a x=\"<a \" ", "<![CDATA[", "<?a", "<a ", "&a", "&#1"})
  void unclosedMarkupInBulkIsReadWhole(String piece) {
    assertTrue(TextSamples.unit(MARKUP).readQuery(piece.repeat(300_000)).length >= 300_000);
  }

  @Test
  void marksAndCutsKeepOutOfTags() {
    String html =
        "x <a href=\"one two three\">the old</a> <b>wall</b><i class=\"a b c d e\"> end</i>";
    FuzzyPattern pattern = FuzzyPattern.ofChars("old wall", MARKUP, Criteria.lcs());
    List<Occurrence> spans = Matchers.spans(pattern, List.of(new BytesRef(html)), 1, true);
    List<BytesRef> values = List.of(new BytesRef(html));
    for (Mark mark : Mark.values()) {
      assertEquals(
          List.of("the [old]</a>[ ]<b>[wall]</b><i class=\"a b c d e\"> end</i>"),
          new Fragmenter(mark, "[", "]", text -> text, 8, false, null, 5, false)
              .highlight(values, spans, List.of(), true, 0, Guard.NONE));
      for (int context = 0; context < 70; context++) {
        Fragmenter fragmenter =
            new Fragmenter(mark, "[", "]", text -> text, context, false, null, 5, false);
        Stream.concat(
                fragmenter.highlight(values, spans, List.of(), true, 0, Guard.NONE).stream(),
                fragmenter
                    .highlight(values, List.of(), List.of(), true, context, Guard.NONE)
                    .stream())
            .forEach(fragment -> assertTrue(fragment.matches("([^<>]|<[^<>\\[\\]]*>)*"), fragment));
      }
    }
  }
}
