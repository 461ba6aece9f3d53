package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.highlight.Fragmenter;
import dev.fuzzysubstring.rescorer.highlight.Mark;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FragmenterTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          SPAN    | raincoat  | terrain coating        | ter[rain coat]ing
          WORDS   | raincoat  | a terrain coating here | a [terrain coating] here
          WORDS   | officer   | the officer’s log      | the [officer’s] log
          WORDS   | 首都      | 中国的首都和文化       | 中国的[首都]和文化
          MATCHES | lantern   | old lan-tern oil       | old [lan]-[tern] oil
          MATCHES | strase    | Straße                 | [Straße]
          SPAN    | tide      | tide,tide              | [tide],[tide]
          """)
  void marks(Mark mark, String query, String value, String expected) {
    assertEquals(List.of(expected), fragments(mark, 0, 0, false, List.of(value), query));
  }

  @Test
  void overlappingSpansMerge() {
    assertEquals(
        List.of("the [old tide mill] road"),
        fragments(
            Mark.SPAN, 100, 5, false, List.of("the old tide mill road"), "old tide", "tide mill"));
  }

  @Test
  void keepsTheBestFragmentsInEitherOrder() {
    List<String> values =
        List.of(
            "one two lantrn three four five six seven lamtern eight",
            "",
            "nine ten lantern eleven twelve");
    assertEquals(
        List.of("two [lantrn] three", "ten [lantern] eleven"),
        fragments(Mark.SPAN, 14, 2, false, values, "lantern"));
    assertEquals(
        List.of("ten [lantern] eleven", "two [lantrn] three"),
        fragments(Mark.SPAN, 14, 2, true, values, "lantern"));
    assertEquals(List.of("[lantern]"), fragments(Mark.SPAN, 0, 1, true, values, "lantern"));
  }

  @Test
  void contextCutsNoEntityOrSurrogatePair() {
    assertEquals(
        List.of("x[tide]🌊"),
        fragments(Mark.SPAN, 6, 1, false, List.of("a&amp;xtide🌊🌊🌊"), "tide"));
  }

  @Test
  void fragmentsAreSlicesThatHoldEverySpanWhole() {
    Random random = new Random(7);
    for (int round = 0; round < 2000; round++) {
      String value =
          (TextSamples.prose(random, 12)
                  + TextSamples.unicode(random, 6)
                  + TextSamples.prose(random, 12))
              .replaceAll("[\\[\\]]", "");
      String query = "t" + TextSamples.prose(random, 1);
      Mark mark = List.of(Mark.values()).get(round % 3);
      List<String> plain =
          fragments(mark, random.nextInt(40), 100, false, List.of(value), query).stream()
              .map(text -> text.replaceAll("[\\[\\]]", ""))
              .toList();
      int position = 0;
      for (String fragment : plain) {
        assertEquals(fragment, new BytesRef(fragment).utf8ToString());
        position = value.indexOf(fragment, position);
        assertTrue(position >= 0, value);
        position += fragment.length();
      }
      for (Match match : FuzzyPattern.of(query).find(List.of(value), 10)) {
        assertTrue(plain.stream().anyMatch(fragment -> fragment.contains(match.text())), value);
      }
    }
  }

  @Test
  void openingIsCutAtAWord() {
    Fragmenter fragmenter =
        new Fragmenter(Mark.SPAN, "[", "]", text -> text, 0, false, null, 1, false);
    assertEquals(
        List.of("one two"),
        fragmenter.highlight(
            List.of(new BytesRef(""), new BytesRef("one two three")),
            List.of(),
            List.of(),
            false,
            10,
            Guard.NONE));
    assertEquals(
        List.of(),
        fragmenter.highlight(
            List.of(new BytesRef("one")), List.of(), List.of(), false, 0, Guard.NONE));
  }

  private static List<String> fragments(
      Mark mark,
      int context,
      int count,
      boolean bestFirst,
      List<String> values,
      String... queries) {
    List<Occurrence> spans =
        Stream.of(queries)
            .flatMap(
                query ->
                    Matchers.spans(
                        FuzzyPattern.of(query),
                        values.stream().map(BytesRef::new).toList(),
                        10,
                        true)
                        .stream())
            .toList();
    return new Fragmenter(mark, "[", "]", text -> text, context, false, null, count, bestFirst)
        .highlight(
            values.stream().map(BytesRef::new).toList(), spans, List.of(), false, 0, Guard.NONE);
  }
}
