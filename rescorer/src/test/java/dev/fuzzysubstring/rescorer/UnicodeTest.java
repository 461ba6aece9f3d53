package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Our {@code typography} and {@code case} are Unicode's NFKC_Casefold, but for known classes of
 * difference.
 */
class UnicodeTest {
  private static final Normalizer2 ICU = Normalizer2.getNFKCCasefoldInstance();
  private static final CharUnit OURS = TextSamples.unit(Set.of(Ignore.TYPOGRAPHY, Ignore.CASE));

  /** What we fold further, each as a change to ICU's result. */
  private static final Map<String, UnaryOperator<String>> FURTHER =
      Map.of(
          "quotes",
          text ->
              text.replaceAll("^(′′|‵‵)$|[“”„‟«»⹂「」『』〝〞〟❝❞❠🙶🙷🙸ʺ\u05F4]", "\"")
                  .replaceAll("[‘’‚‛‹›❛❜❟❮❯′‵ʹʻʼ\u05F3]", "'"),
          "dashes",
          text ->
              text.codePoints()
                  .mapToObj(
                      part ->
                          UCharacter.hasBinaryProperty(part, UProperty.DASH)
                              ? "-"
                              : Character.toString(part))
                  .collect(Collectors.joining()),
          "controls",
          text -> text.replaceAll("[\\p{Cc}&&\\P{IsWhite_Space}]", ""),
          "the fraction slash",
          text -> text.replace('⁄', '/'),
          "digits",
          text ->
              Pattern.compile("\\p{Nd}")
                  .matcher(text)
                  .replaceAll(digit -> "" + UCharacter.digit(digit.group().codePointAt(0))),
          "ligatures",
          text -> text.replace("œ", "oe").replace("æ", "ae"),
          "Persian letters",
          text -> text.replaceAll("[\u06CC\u0649]", "\u064A").replace('\u06A9', '\u0643'),
          "tatweel",
          text -> text.replace("\u0640", ""),
          // The same classes, under other names: Unicode folds Cherokee to capitals.
          "Cherokee",
          text -> text.matches("\\p{IsCherokee}") ? UCharacter.toLowerCase(text) : text);

  @Test
  void everyDifferenceFromIcuHasAReason() {
    Set<String> reasons = new TreeSet<>();
    List<String> unexplained = new ArrayList<>();
    for (int codePoint = 0; codePoint <= Character.MAX_CODE_POINT; codePoint++) {
      String text = Character.toString(codePoint);
      String theirs = ICU.normalize(text);
      // The JDK's Unicode may be older than ICU's. Ignorable ranges are reserved in advance.
      if (Character.getType(codePoint) == Character.SURROGATE
          || !(Character.isDefined(codePoint) || theirs.isEmpty())) {
        continue;
      }
      String ours = fold(text);
      String expected = Normalizer.normalize(theirs, Normalizer.Form.NFD);
      for (Map.Entry<String, UnaryOperator<String>> rule : FURTHER.entrySet()) {
        String changed = rule.getValue().apply(expected);
        if (!changed.equals(expected)) {
          reasons.add(rule.getKey());
          expected = changed;
        }
      }
      if (theirs.length() > 1
          && theirs.charAt(0) == ' '
          && !ours.isEmpty()
          && !ours.contains(" ")) {
        reasons.add("spacing accents stay whole");
      } else if (!ours.equals(Normalizer.normalize(expected, Normalizer.Form.NFC))) {
        unexplained.add(Integer.toHexString(codePoint) + " " + ours + " " + theirs);
      }
    }
    assertEquals(List.of(), unexplained);
    assertEquals(FURTHER.size() + 1, reasons.size(), reasons::toString);
  }

  @Test
  void everyQuotationMarkBecomesAscii() {
    new UnicodeSet("[:Quotation_Mark:]")
        .forEach(mark -> assertTrue(fold(mark).matches("['\"]"), mark));
  }

  @Test
  void allThatIsIgnorableGoes() {
    IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
        .filter(
            codePoint ->
                UCharacter.hasBinaryProperty(codePoint, UProperty.DEFAULT_IGNORABLE_CODE_POINT))
        .forEach(codePoint -> assertEquals("ab", fold("a" + Character.toString(codePoint) + "b")));
  }

  private static String fold(String text) {
    int[] symbols = OURS.readQuery(text);
    return new String(symbols, 0, symbols.length);
  }
}
