package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.JoinedOracle;
import dev.fuzzysubstring.engine.Oracle;
import dev.fuzzysubstring.engine.Oracle.Scored;
import dev.fuzzysubstring.engine.SharedOracle;
import dev.fuzzysubstring.engine.names.NameOracle;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.Unit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;

/** The definition of a document's matches, by brute force over all substrings of all values. */
public final class TextOracle {
  /**
   * The best matches, the text of all their pieces, and the similarity of the document as a whole.
   */
  public record Answer(List<Match> matches, List<String> pieces, float similarity) {
    Answer(List<Match> matches, float similarity) {
      this(matches, matches.stream().map(Match::text).toList(), similarity);
    }
  }

  private record Candidate(int value, Scored span, int start, int end, Symbols symbols) {
    String spelling() {
      return TextOracle.spelling(symbols, span.start(), span.end());
    }
  }

  private static final Pattern SPACE = Pattern.compile("\\p{IsWhite_Space}");
  private static final Pattern TWO_IN_A_WORD =
      Pattern.compile(
          "[\\p{L}\\p{Nd}\\p{M}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}ー\uFF70\u3099\u309A\uFF9E\uFF9F]]{2}");

  private TextOracle() {}

  public static List<Match> find(FuzzyPattern pattern, List<String> values, int limit) {
    return search(pattern, values, limit).matches();
  }

  public static float similarity(FuzzyPattern pattern, List<String> values) {
    return search(pattern, values, 1).similarity();
  }

  public static Answer search(FuzzyPattern pattern, List<String> values, int limit) {
    CompiledPattern compiled = pattern.compiled().pattern(0);
    if (compiled.spec().criteria().minShared() == 0) {
      List<Match> matches =
          spans(compiled, values, limit).stream()
              .map(
                  next ->
                      new Match(
                          next.value,
                          next.start,
                          next.end,
                          values.get(next.value).substring(next.start, next.end),
                          next.span.similarity()))
              .toList();
      return new Answer(matches, matches.isEmpty() ? 0 : matches.get(0).similarity());
    }
    if (compiled.joins()) {
      return joinedPassages(compiled, values, limit);
    }
    List<Passage> passages = sharedPassages(compiled, compiled.spec().criteria(), values, limit);
    if (passages.isEmpty()) {
      return new Answer(List.of(), 0);
    }
    SharedOracle.Pair best = passages.get(0).pair;
    return new Answer(
        passages.stream().map(Passage::match).toList(),
        (float) ((double) best.points() / (best.unit() * compiled.symbols().length)));
  }

  private static List<Candidate> spans(CompiledPattern compiled, List<String> values, int limit) {
    List<Candidate> candidates = new ArrayList<>();
    for (int index = 0; index < values.size(); index++) {
      int value = index;
      SymbolText text = read(compiled.unit(), values.get(index));
      BitSet inside =
          compiled.spec().wholeWords()
              ? insideWords((CharUnit) compiled.unit(), values.get(index))
              : new BitSet();
      if (compiled.spec().criteria().isName()) {
        NameOracle.forEachMatch(
            compiled.symbols(),
            text.symbols(),
            compiled.spec().criteria(),
            compiled.rules(),
            span ->
                candidates.add(
                    new Candidate(
                        value,
                        span,
                        text.startOffset(span.start()),
                        text.endOffset(span.end() - 1),
                        text.symbols())));
        continue;
      }
      Oracle.forEachMatch(
          compiled.symbols(),
          text.symbols().toArray(0, text.symbols().length()),
          compiled.spec().criteria(),
          compiled.rules(),
          span -> {
            boolean beforeParticle =
                Character.toString(text.symbols().get(span.end() - 1)).matches("[가-힣]");
            if (!inside.get(span.start()) && (beforeParticle || !inside.get(span.end()))) {
              candidates.add(
                  new Candidate(
                      value,
                      span,
                      text.startOffset(span.start()),
                      text.endOffset(span.end() - 1),
                      text.symbols()));
            }
          });
    }
    candidates.sort(
        Comparator.comparing(Candidate::span, Oracle.byQuality(compiled.spec().criteria()))
            .thenComparing(Candidate::value)
            .thenComparing(next -> next.span.start())
            .thenComparing(next -> -next.span.end()));
    List<Candidate> taken = new ArrayList<>();
    for (Candidate next : candidates) {
      if (taken.size() == limit && compiled.spec().exclude().isEmpty()) {
        break;
      } else if (taken.stream()
          .noneMatch(
              other ->
                  other.value == next.value && other.start < next.end && next.start < other.end)) {
        taken.add(trimmed(next, candidates, compiled));
      }
    }
    Set<String> excluded =
        compiled.spec().exclude().stream()
            .map(entry -> spelling(read(compiled.unit(), entry).symbols(), 0, Integer.MAX_VALUE))
            .collect(Collectors.toSet());
    return taken.stream()
        .filter(next -> excluded.isEmpty() || !excluded.contains(next.spelling()))
        .limit(limit)
        .toList();
  }

  /** The spellings of all the spans that are left. */
  public static Set<String> spellings(FuzzyPattern pattern, List<String> values) {
    return spans(pattern.compiled().pattern(0), values, Integer.MAX_VALUE).stream()
        .map(Candidate::spelling)
        .collect(Collectors.toSet());
  }

  private static Candidate trimmed(Candidate span, List<Candidate> all, CompiledPattern pattern) {
    Candidate best = span;
    for (int side = 0;
        side < 2 && pattern.spec().wholeWords() && pattern.spec().criteria().isLevenshtein();
        side++) {
      for (Candidate last = null; !best.equals(last); ) {
        last = best;
        int start = last.span.start() + 1 - side;
        int end = last.span.end() - side;
        if (SPACE
            .matcher(Character.toString(last.symbols.get(side == 0 ? start - 1 : end)))
            .matches()) {
          best =
              all.stream()
                  .filter(
                      other ->
                          other.value == span.value
                              && other.span.start() == start
                              && other.span.end() == end
                              && other.span.similarity() == span.span.similarity())
                  .findFirst()
                  .orElse(last);
        }
      }
    }
    return best;
  }

  private static String spelling(Symbols symbols, int from, int to) {
    int[] span = symbols.toArray(from, Math.min(to, symbols.length()));
    return new String(span, 0, span.length)
        .replaceAll("^[^\\p{L}\\p{Nd}\\p{M}]+|[^\\p{L}\\p{Nd}\\p{M}]+\\z", "");
  }

  private record Passage(Match match, SharedOracle.Pair pair) {}

  private static Answer joinedPassages(CompiledPattern pattern, List<String> values, int limit) {
    Criteria criteria = pattern.spec().criteria();
    record Whole(Match match, double shared, List<String> pieces) {}
    List<Whole> spans = new ArrayList<>();
    for (int index = 0; index < values.size(); index++) {
      String value = values.get(index);
      SymbolText text = read(pattern.unit(), value);
      List<Passage> pieces =
          sharedPassages(
              pattern,
              criteria.withMinShared(criteria.minPiece()),
              List.of(value),
              Integer.MAX_VALUE);
      for (JoinedOracle.Joined span :
          JoinedOracle.join(pieces.stream().map(Passage::pair).toList(), criteria)) {
        int start = text.startOffset(span.start());
        int end = text.endOffset(span.end() - 1);
        spans.add(
            new Whole(
                new Match(index, start, end, value.substring(start, end), span.similarity()),
                span.shared(),
                span.pieces().stream()
                    .map(
                        piece ->
                            value.substring(
                                text.startOffset(piece.start()), text.endOffset(piece.end() - 1)))
                    .toList()));
      }
    }
    spans.sort(Comparator.comparing(span -> -(float) span.shared));
    return new Answer(
        spans.stream().limit(limit).map(Whole::match).toList(),
        spans.stream().limit(limit).flatMap(span -> span.pieces.stream()).toList(),
        spans.isEmpty() ? 0 : (float) (spans.get(0).shared / pattern.symbols().length));
  }

  /** Each is the best in any run of symbols that lie outside the offsets of those before. */
  private static List<Passage> sharedPassages(
      CompiledPattern pattern, Criteria criteria, List<String> values, int limit) {
    List<Passage> taken = new ArrayList<>();
    for (int round = 0; round < limit && round == taken.size(); round++) {
      Passage best = null;
      for (int index = 0; index < values.size(); index++) {
        int value = index;
        SymbolText text = read(pattern.unit(), values.get(value));
        int[] symbols = text.symbols().toArray(0, text.symbols().length());
        BitSet free = new BitSet();
        IntStream.range(0, symbols.length)
            .filter(
                k ->
                    taken.stream()
                        .map(Passage::match)
                        .noneMatch(
                            match ->
                                match.valueIndex() == value
                                    && match.startOffset() < text.endOffset(k)
                                    && text.startOffset(k) < match.endOffset()))
            .forEach(free::set);
        for (int from = free.nextSetBit(0);
            from >= 0;
            from = free.nextSetBit(free.nextClearBit(from))) {
          SharedOracle.Pair pair =
              SharedOracle.best(
                  pattern.symbols(), symbols, from, free.nextClearBit(from), criteria);
          if (pair != null && (best == null || pair.points() > best.pair.points())) {
            int start = text.startOffset(pair.start());
            int end = text.endOffset(pair.end() - 1);
            best =
                new Passage(
                    new Match(
                        value,
                        start,
                        end,
                        values.get(value).substring(start, end),
                        pair.asPassage(pattern.spec().criteria()).similarity()),
                    pair);
          }
        }
      }
      Optional.ofNullable(best).ifPresent(taken::add);
    }
    return taken;
  }

  /** The places inside a word, judged on the text that still has its punctuation and spaces. */
  private static BitSet insideWords(CharUnit unit, String value) {
    Set<Ignore> ignore = unit.ignore();
    Symbols all =
        read(
                new CharUnit(
                    ignore.stream()
                        .filter(
                            option ->
                                !Set.of(Ignore.PUNCTUATION, Ignore.SPACES, Ignore.EXTRA_SPACES)
                                    .contains(option))
                        .collect(Collectors.toSet())),
                value)
            .symbols();
    BitSet inside = new BitSet();
    String before = "";
    String lastKept = "";
    for (int k = 0, place = 0; k < all.length(); k++) {
      String symbol = Character.toString(all.get(k));
      boolean space = SPACE.matcher(symbol).matches();
      boolean gone =
          (space
                  && (ignore.contains(Ignore.SPACES)
                      || (ignore.contains(Ignore.EXTRA_SPACES)
                          && SPACE.matcher(lastKept).matches())))
              || (ignore.contains(Ignore.PUNCTUATION) && symbol.matches("\\p{P}"));
      if (!gone) {
        inside.set(place++, TWO_IN_A_WORD.matcher(before + symbol).matches());
        lastKept = symbol;
      }
      before = symbol;
    }
    return inside;
  }

  public static SymbolText read(Unit unit, String value) {
    SymbolText text = new SymbolText(Budget.unlimited());
    // Not at the start of its array, as values from an index are not.
    BytesRef padded = new BytesRef("é" + value + "\u0301");
    unit.read(new BytesRef(padded.bytes, 2, padded.length - 4), text);
    return text;
  }
}
