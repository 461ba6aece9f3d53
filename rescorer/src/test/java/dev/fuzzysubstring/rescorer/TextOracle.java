package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Oracle;
import dev.fuzzysubstring.engine.Oracle.Scored;
import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.rescorer.internal.match.CompiledPattern;
import dev.fuzzysubstring.rescorer.internal.text.SymbolText;
import dev.fuzzysubstring.rescorer.internal.text.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/** The definition of a document's matches, by brute force over all substrings of all values. */
public final class TextOracle {
  private record Candidate(int value, Scored span, int start, int end) {}

  private TextOracle() {}

  public static List<Match> find(FuzzyPattern pattern, List<String> values, int limit) {
    CompiledPattern compiled = pattern.compiled();
    List<Candidate> candidates = new ArrayList<>();
    for (int index = 0; index < values.size(); index++) {
      int value = index;
      SymbolText text = read(compiled.unit(), values.get(index));
      Oracle.forEachMatch(
          compiled.symbols(),
          text.symbols().toArray(0, text.symbols().length()),
          compiled.criteria(),
          span ->
              candidates.add(
                  new Candidate(
                      value,
                      span,
                      text.startOffset(span.start()),
                      text.endOffset(span.end() - 1))));
    }
    candidates.sort(
        Comparator.comparing(Candidate::span, Oracle.byQuality(compiled.criteria()))
            .thenComparing(Candidate::value)
            .thenComparing(next -> next.span.start())
            .thenComparing(next -> -next.span.end()));
    List<Match> matches = new ArrayList<>();
    for (Candidate next : candidates) {
      boolean free =
          matches.stream()
              .noneMatch(
                  match ->
                      match.valueIndex() == next.value
                          && match.startOffset() < next.end
                          && next.start < match.endOffset());
      if (free && matches.size() < limit) {
        matches.add(
            new Match(
                next.value,
                next.start,
                next.end,
                values.get(next.value).substring(next.start, next.end),
                next.span.similarity()));
      }
    }
    return matches;
  }

  public static float similarity(FuzzyPattern pattern, List<String> values) {
    return find(pattern, values, 1).stream().map(Match::similarity).findFirst().orElse(0f);
  }

  public static SymbolText read(Unit unit, String value) {
    SymbolText text = new SymbolText(Budget.unlimited());
    // Not at the start of its array, as values from an index are not.
    BytesRef padded = new BytesRef("é" + value + "\u0301");
    unit.read(new BytesRef(padded.bytes, 2, padded.length - 4), text);
    return text;
  }
}
