package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.names.NameSamples;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names, word by word: the reference's costs, and lists under each way of folding. */
class NameTest {
  private final Random random = new Random(34);

  /** Released scores never change. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          LODGE, Henry Cabot        | Henry Cabot Lodge          | 1
          Henry Cabot Lodge         | Lodge, Henry Cabot         | 1
          LODGE, Henry Cabot        | Lodge Henry Cabot          | 0.9
          LODGE, Henry Cabot        | Lodge, Henry               | 0.9
          LODGE, Henry Cabot        | Henry Lodge                | 0.94
          LODGE, Henry Cabot        | Henry C. Lodge             | 0.97
          LODGE, Henry Cabot        | H. C. Lodge                | 0.895
          LODGE, Henry Cabot        | J. H. C. Lodge             | 0.745
          LODGE, Henry Cabot        | H. Lodge                   | 0.615
          LODGE, Henry Cabot        | Henry T. Lodge             | 0.77
          LODGE, Henry Cabot        | Henry Cabot                | 0.65
          LODGE, Henry Cabot        | Lodge                      | 0.34
          LODGE, Henry Cabot        | Henry Cabat Lodge          | 0.94
          LODGE, Henry Cabot        | Henry Cabot Lodxe          | 0.89
          LODGE, Henry Cabot        | Henry Cabot Lo-dge         | 0.94
          LODGE, Henry Cabot        | Henry Cabot Lo ge          | 0.88
          LODGE, Henry Cabot        | Henry CabotLodge           | 0.96
          Henry Lodge               | Henry Cabot Lodge          | 0.92
          George Bush               | George H. W. Bush          | 0.9
          Henry Lodge               | Henry, Lodge               | 0.84
          Tolstoy L. N.             | Lev Nikolayevich Tolstoy   | 0.895
          J. Smith                  | John Smith                 | 0.675
          SMITH, Ben                | Ben Smith                  | 1
          SMITH, Ben                | Ben, Smith                 | 0.84
          LANSING, Mr.              | Mr. Lansing                | 1
          GUZMAN LOERA, Joaquin     | Joaquin Guzman             | 0.94
          O'GORMAN, James           | James OGorman              | 1
          WADSWORTH, James, Jr.     | James Wadsworth            | 0.97
          Rajesh Kumar Das          | Rajesh Das                 | 0.94
          Rajesh Kumar Das          | Rajesh Kumar Singh         | 0.65
          SMITH, Ben Adam           | B. A. Smith                | 0.895
          Henry Lodge               | Henry? Lodge               | 0.84
          Senator Gore              | Gore                       | 0.72
          OAO Gazprom               | Gazprom JSC                | 0.99
          CECOEX, S.A.              | Cecoex SA                  | 1
          Alpha Trading F.Z.C.      | Alpha Trading              | 0.91
          State Security Department | State Department           | 0.84
          Fund 12 Holdings          | Fund 13 Holdings           | 0.455
          """)
  void scoresAreThoseOfTheReference(String name, String text, float similarity) {
    FuzzyPattern pattern =
        FuzzyPattern.ofChars(name, Ignore.defaults(), Criteria.name().withMinSimilarity(0));
    assertEquals(similarity, pattern.find(List.of(text), 1).get(0).similarity());
  }

  @Test
  void aNameKeepsItsCommaWherePunctuationAndSpacesAreIgnored() {
    FuzzyPattern pattern =
        FuzzyPattern.ofChars(
            "LODGE, Henry Cabot",
            Set.of(Ignore.CASE, Ignore.PUNCTUATION, Ignore.SPACES),
            Criteria.name());
    assertEquals(
        List.of(1f, 1f, 0.97f),
        Stream.of("Lodge, Henry Cabot", "Henry, Cabot. Lod-ge", "Henry C. Lodge")
            .map(text -> pattern.find(List.of(text), 1).get(0).similarity())
            .toList());
  }

  @Test
  void aListFindsWhatBruteForceFindsForEachEntry() {
    int matches = 0;
    int tabled = 0;
    for (int round = 0; round < 40; round++) {
      NameSamples samples = new NameSamples(random);
      List<String> names = Stream.generate(samples::name).limit(5).toList();
      List<String> values = Stream.generate(() -> samples.text(names, 3)).limit(2).toList();
      Set<Ignore> ignore = TextSamples.ignore(random);
      Criteria criteria = Criteria.name().withMinSimilarity(round % 5 == 0 ? 0.6 : 0.8);
      EditCosts costs =
          round % 2 == 0 ? EditCosts.spelling() : EditCosts.among(List.of("m", "rn"), 0.4);
      UnaryOperator<FuzzyPattern> options =
          plain -> plain.withCosts(costs).withExclude(names.subList(0, 1));
      FuzzyPattern list = options.apply(FuzzyPattern.anyOf(names, ignore, criteria));
      SortedMap<Integer, List<Match>> expected = new TreeMap<>();
      for (int entry = 0; entry < names.size(); entry++) {
        FuzzyPattern alone =
            options.apply(FuzzyPattern.ofChars(names.get(entry), ignore, criteria));
        List<Match> own = TextOracle.find(alone, values, 3);
        assertEquals(own, alone.find(values, 3), names.get(entry) + values + ignore);
        if (!own.isEmpty()) {
          expected.put(entry, own);
        }
      }
      assertEquals(expected, list.findByQuery(values, 3), names + " " + values + ignore);
      matches += expected.size();
      tabled += names.size() - list.compiled().loose(Guard.NONE).anywhere().length;
    }
    assertTrue(matches > 60, matches + " matches");
    assertEquals(160, tabled);
  }

  @Test
  void refusesWhatIsNoName() {
    for (String query : List.of("?!", "a ".repeat(33), "a".repeat(301))) {
      String message =
          assertThrows(
                  IllegalArgumentException.class,
                  () ->
                      FuzzyPattern.anyOf(List.of("Ada", query), Ignore.defaults(), Criteria.name()))
              .getMessage();
      assertTrue(message.startsWith("entry [1] of [queries]: under [metric] name"), message);
    }
  }
}
