package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.highlight.Fragmenter;
import dev.fuzzysubstring.rescorer.highlight.Mark;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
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
          """)
  void strips(String html, String text) {
    int[] symbols = TextSamples.unit(MARKUP).readQuery(html);
    assertEquals(text, new String(symbols, 0, symbols.length));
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
    List<Occurrence> spans =
        new DocumentMatcher(pattern.compiled(), Guard.NONE)
            .find(List.of(new BytesRef(html)), 1, true);
    List<BytesRef> values = List.of(new BytesRef(html));
    for (Mark mark : Mark.values()) {
      assertEquals(
          List.of("the [old]</a>[ ]<b>[wall]</b>"),
          new Fragmenter(mark, "[", "]", text -> text, 36, false, 5, false)
              .highlight(values, spans, List.of(), true, 0, Guard.NONE));
      for (int context = 0; context < 70; context++) {
        Fragmenter fragmenter =
            new Fragmenter(mark, "[", "]", text -> text, context, false, 5, false);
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
