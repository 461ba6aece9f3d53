package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Oracle;
import dev.fuzzysubstring.engine.WeightedOracle;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.names.MinorWords.Kind;
import dev.fuzzysubstring.engine.names.NameParts.Word;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.symbols.WordChars;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The reference's similarity of a name, by trying every pairing in every order. It shares with the
 * search only how a query is read, and the list of minor words. Texts must lie in the BMP.
 */
public final class NameOracle {
  private static final int ONE = 1_000_000;
  private static final int NO = 10 * ONE;
  private static final Pattern GAP = Pattern.compile("[^\\p{L}\\p{Nd}\\p{M}]+");

  private static final Pattern PREFIX = Pattern.compile("[ובכלמשה]{1,3}|[وف]?([بك]?(ال)?|لل?)");

  private final NameParts name;
  private final List<Word> words;
  private final Symbols symbols;
  private final String text;
  private final Criteria criteria;
  private final List<EditRule> rules;
  private final int limit;
  private final Map<List<Integer>, Integer> pairs = new HashMap<>();
  private final Map<Long, Integer> cheapest = new TreeMap<>();

  // The order that is being tried, the place of the name's first word in it, and its kind.
  private List<Integer> order;
  private int seam;
  private boolean turned;

  private NameOracle(int[] query, Symbols symbols, Criteria criteria, List<EditRule> rules) {
    this.symbols = symbols;
    this.criteria = criteria;
    this.rules = rules;
    name = NameParts.of(query);
    words = name.words();
    text = new String(symbols.toArray(0, symbols.length()), 0, symbols.length());
    limit = ONE - (int) Math.max(1, Math.round(criteria.minSimilarity() * ONE));
  }

  /** Every span that matches, in the order of their starts and then ends. */
  public static void forEachMatch(
      int[] query,
      Symbols text,
      Criteria criteria,
      List<EditRule> rules,
      Consumer<Oracle.Scored> action) {
    NameOracle oracle = new NameOracle(query, text, criteria, rules);
    IntStream.range(0, oracle.name.suffixStart())
        .filter(oracle.name::mayTurnAt)
        .forEach(oracle::tryOrder);
    oracle.cheapest.forEach(
        (span, cost) ->
            action.accept(
                new Oracle.Scored(
                    (int) (span >> 32), span.intValue(), ONE - cost, ONE - cost, ONE)));
  }

  private void tryOrder(int turn) {
    order = new ArrayList<>(IntStream.range(0, words.size()).boxed().toList());
    Collections.rotate(order.subList(0, name.suffixStart()), -turn);
    seam = turn == 0 ? -1 : order.indexOf(0);
    turned = turn > 0 && !allForms(0, seam) && !allForms(seam, name.suffixStart());
    for (int start = 0; start < text.length(); start++) {
      if (!isSpelt(start) || (symbols.isInsideWord(start) && !followsPrefix(start))) {
        continue;
      }
      boolean stray = (turned || isInitial(start)) && followsInitial(start);
      for (int place = 0; place < words.size(); place++) {
        pairFrom(start, start, place, leftOut(0, place) + (stray ? 150_000 : 0), 0);
      }
    }
  }

  /** Tries each pair of the words from a place on with the text from a symbol on. */
  private void pairFrom(int start, int from, int place, int before, int evidence) {
    for (int next = place + 1;
        before <= limit && next <= Math.min(words.size(), place + 3);
        next++) {
      if (order.get(next - 1) != order.get(place) + next - 1 - place) {
        return;
      }
      List<Integer> own = order.subList(place, next);
      for (int to = from + 1, letters = 0, gaps = 0;
          to <= text.length() && letters < 90 && gaps < 6;
          to++) {
        letters += isSpelt(to - 1) ? 1 : 0;
        gaps += to > from + 1 && isSpelt(to - 2) && text.charAt(to - 1) == ' ' ? 1 : 0;
        boolean ends =
            isSpelt(to - 1)
                && (!symbols.isInsideWord(to) || WordChars.mayPrecedeParticle(text.charAt(to - 1)));
        int end = to;
        int cost =
            ends
                ? before
                    + pairs.computeIfAbsent(
                        List.of(own.get(0), own.size(), from, to), key -> pair(own, from, end))
                : NO;
        if (cost <= limit) {
          goOn(start, to, next, cost, evidence + evidenceOf(own, from, to));
        }
      }
    }
  }

  private void goOn(int start, int end, int next, int cost, int evidence) {
    int whole =
        cost
            + leftOut(next, words.size())
            + (evidence < Math.min(4, IntStream.range(0, words.size()).map(this::evidenceOf).sum())
                ? 250_000
                : 0);
    if (whole <= limit) {
      cheapest.merge((long) start << 32 | end, whole, Math::min);
    }
    for (int from = end;
        !symbols.isInsideWord(end) && from < Math.min(text.length(), end + 120);
        from++) {
      for (int place = next;
          isSpelt(from) && !symbols.isInsideWord(from) && place < words.size();
          place++) {
        pairFrom(start, from, place, cost + link(end, from, next, place), evidence);
      }
    }
  }

  private int pair(List<Integer> own, int from, int to) {
    String wanted = own.stream().map(word -> words.get(word).text()).collect(Collectors.joining());
    String slice = text.substring(from, to);
    String found = GAP.matcher(slice).replaceAll("");
    List<String> splits =
        GAP.matcher(slice)
            .results()
            .map(MatchResult::group)
            .filter(gap -> !List.of("'", "’").contains(gap))
            .toList();
    int word = own.get(0);
    boolean isOneWord = endOfWord(from) == to;
    if (splits.stream().anyMatch(gap -> gap.length() > 8)) {
      return NO;
    } else if (own.size() == 1
        && isGiven(word)
        && (isInitial(word, wanted) || (isOneWord && isInitial(from)))) {
      return !isOneWord || found.length() > 24 || found.charAt(0) != wanted.charAt(0)
          ? NO
          : found.equals(wanted) ? 0 : word == name.first() ? 75_000 : 30_000;
    }
    boolean isForm = own.size() == 1 && words.get(word).kind() == Kind.LEGAL_FORM;
    int asForm =
        isForm && splits.size() < 6 && kindOf(found) == Kind.LEGAL_FORM
            ? found.equals(wanted) ? 0 : 10_000
            : NO;
    boolean isRigid = own.stream().anyMatch(this::isRigid);
    boolean neverSplit =
        isRigid || own.size() > 1 || (words.get(word).isMinor() && wanted.length() < 5);
    if (splits.size() > (neverSplit ? 0 : 2)
        || found.length() > 3 * wanted.length()
        || (isRigid && !found.equals(wanted))) {
      return asForm;
    }
    int edits =
        rules.isEmpty() && 2 * Math.abs(wanted.length() - found.length()) > wanted.length()
            ? NO / 1000
            : WeightedOracle.edits(
                wanted.chars().toArray(), found.chars().toArray(), criteria, rules);
    long weight = weightOf(own);
    long cost =
        weight
                * edits
                / ((splits.isEmpty() || found.length() >= wanted.length() || wanted.length() < 5
                        ? 10L
                        : 20L)
                    * Math.min(
                        8,
                        own.stream()
                            .mapToInt(k -> words.get(k).text().length())
                            .max()
                            .orElseThrow()))
            + splits.size() * (edits == 0 ? Math.min(weight, 500_000) : weight) * 12 / 100
            + 40_000L * (own.size() - 1)
            + (edits > 0 && own.stream().anyMatch(this::isMain) ? 10_000 : 0);
    return (int)
        Math.min(
            asForm,
            ((own.size() == 1 && words.get(word).isMinor()) || wanted.length() <= 2 ? 5 : 2) * edits
                    > 10 * wanted.length()
                ? NO
                : cost);
  }

  private long weightOf(List<Integer> own) {
    boolean isHalved =
        name.first() != name.family() && !isRigid(name.first()) && !isRigid(name.family());
    return own.stream()
        .mapToLong(
            word ->
                isMain(word)
                    ? (isHalved ? 500_000 : ONE)
                    : words.get(word).isMinor() ? 40_000 : 300_000)
        .sum();
  }

  private int evidenceOf(List<Integer> own, int from, int to) {
    int word = own.get(0);
    int length = words.get(word).text().length();
    if (own.size() == 1
        && isGiven(word)
        && (length == 1) != (to - from == 1)
        && (length == 1 ? isRigid(word) : isInitial(from))) {
      return 1;
    }
    return own.stream().mapToInt(this::evidenceOf).sum();
  }

  private int evidenceOf(int word) {
    long whole =
        words.stream().filter(each -> !each.isMinor() && !NameParts.isInitial(each.text())).count();
    if (words.get(word).isMinor()) {
      return whole < 2 ? 2 : 0;
    }
    return NameParts.isInitial(words.get(word).text()) && words.size() > 2 ? 1 : 2;
  }

  /** The text between two pairs, and the places that lie between them. */
  private int link(int from, int to, int next, int place) {
    int cost = leftOut(next, place);
    int extras = 0;
    boolean foreign = false;
    boolean comma = false;
    boolean anyComma = false;
    boolean stop = false;
    boolean fullStop = false;
    boolean light =
        words.get(order.get(next - 1)).isMinor()
            || (!symbols.isInsideWord(from - 1) && isInitial(from - 1));
    for (int at = from; ; extras++) {
      int word = at;
      while (!isSpelt(word)) {
        word++;
      }
      String gap = text.substring(at, word);
      comma = hasAny(gap, ",،、") || IntStream.rangeClosed(at, word).anyMatch(symbols::isSeparated);
      anyComma |= comma;
      light |= extras == 0 && !comma && kindOf(words.get(order.get(next - 1)).text()) != Kind.NONE;
      stop |= !light && hasAny(gap, ",،、.;?!؛؟。");
      fullStop |= !light && hasAny(gap, ",،、.;?!؛؟。") && !comma;
      if (gap.length() > name.widestGap() || extras > 3) {
        return NO;
      } else if (word == to) {
        break;
      }
      at = endOfWord(word);
      boolean minor = kindOf(text.substring(word, at)) != Kind.NONE;
      light = minor || isInitial(word);
      foreign |= !minor;
      cost += at - word > 24 ? NO : light ? 50_000 : name.isPerson() ? 80_000 : 160_000;
    }
    boolean ownStop =
        order.subList(next, place + 1).stream().anyMatch(k -> words.get(k).afterStop());
    boolean mayPart =
        !List.of(Kind.SUFFIX, Kind.LEGAL_FORM).contains(words.get(order.get(place)).kind());
    if (next <= seam && seam <= place) {
      boolean asWritten = name.turnedPlainly() && order.get(0) == name.familyStart();
      return cost
          + (turned && !anyComma && !asWritten ? 100_000 : 0)
          + (extras > 0 && !comma ? 150_000 : 0)
          + (fullStop && mayPart && !(ownStop && (asWritten || !turned)) ? 160_000 : 0);
    }
    return cost
        + (foreign && !allMinor(next, place) ? 150_000 : 0)
        + (stop && mayPart && !ownStop ? 160_000 : 0);
  }

  private int leftOut(int from, int to) {
    return order.subList(from, to).stream()
        .mapToInt(
            word ->
                isMain(word) || hasDigit(word)
                    ? 350_000
                    : words.get(word).isMinor()
                        ? 30_000
                        : !name.isPerson() ? 160_000 : turned ? 100_000 : 60_000)
        .sum();
  }

  private boolean allMinor(int from, int to) {
    return IntStream.range(Math.max(0, from), to).allMatch(k -> words.get(order.get(k)).isMinor());
  }

  private boolean allForms(int from, int to) {
    return order.subList(from, to).stream().allMatch(k -> words.get(k).kind() == Kind.LEGAL_FORM);
  }

  private boolean isMain(int word) {
    return word == name.first() || word == name.family();
  }

  private boolean isGiven(int word) {
    return name.isPerson()
        && word < name.familyStart()
        && !words.get(word).isMinor()
        && !hasDigit(word);
  }

  private boolean hasDigit(int word) {
    return words.get(word).text().chars().anyMatch(Character::isDigit);
  }

  private boolean isRigid(int word) {
    return hasDigit(word) || NameParts.isInitial(words.get(word).text());
  }

  private boolean isInitial(int word, String wanted) {
    return isGiven(word) && NameParts.isInitial(wanted);
  }

  /** Whether a word of the text ends one letter after this symbol. */
  private boolean isInitial(int at) {
    return NameParts.isInitial(text.substring(at, at + 1)) && !symbols.isInsideWord(at + 1);
  }

  private boolean followsInitial(int at) {
    int stop = at > 0 && Character.isWhitespace(text.charAt(at - 1)) ? at - 2 : at - 1;
    return stop > 0
        && text.charAt(stop) == '.'
        && isInitial(stop - 1)
        && !symbols.isInsideWord(stop - 1)
        && !text.substring(0, stop - 1).matches("(?s).*['’]");
  }

  private boolean followsPrefix(int at) {
    int start = at;
    while (symbols.isInsideWord(start)) {
      start--;
    }
    return PREFIX.matcher(text.substring(start, at)).matches();
  }

  private int endOfWord(int at) {
    int end = at + 1;
    while (symbols.isInsideWord(end)) {
      end++;
    }
    return end;
  }

  private boolean isSpelt(int at) {
    return WordChars.isSpelt(text.charAt(at));
  }

  private static Kind kindOf(String word) {
    return MinorWords.of(word.chars().toArray(), 0, word.length());
  }

  private static boolean hasAny(String gap, String marks) {
    return gap.chars().anyMatch(next -> marks.indexOf(next) >= 0);
  }
}
