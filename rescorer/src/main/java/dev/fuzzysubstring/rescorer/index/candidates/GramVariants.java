package dev.fuzzysubstring.rescorer.index.candidates;

import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lists a query's own grams, and then the likeliest that edits make of them, as far as looking them
 * up stays cheap. All is in the symbols of the index, whatever the request ignores.
 */
final class GramVariants {
  /** An even spread of so many grams says enough of a long query. */
  private static final int MAX_PLACES = 512;

  /**
   * Any sentence must keep enough grams of its own, if a part is enough. Closer ones add little.
   */
  private static final int STEP_IN_PARTS = 3;

  private static final int MAX_PLACES_IN_PARTS = 8192;

  /** Shorter grams have so many neighbours that those single nothing out. */
  private static final int LEAST_SIZE_FOR_EDITS = 5;

  private static final int MAX_EDITS_OF_A_MEMBER = 48;

  /** A longer query keeps enough of its own grams, unless rules make its edits cheap. */
  private static final int SHORT_QUERY = 24;

  // Each edit is a surprise beyond its cost, so that two cheap ones weigh less than one of their
  // sum.
  private static final int PER_EDIT = 3;
  private static final int PLAIN_EDIT = PER_EDIT + EditRule.ONE_EDIT;
  private static final int LINE_END = PER_EDIT + 6;

  /** An open symbol may be any of dozens, but there is only one way to drop one. */
  private static final int DROP = PER_EDIT + 5;

  private static final int MAX_SURPRISE = PLAIN_EDIT + 1;

  private static final int MAX_LOOK_UPS = 1600;

  /** From this threshold on, one of a name's words is nearly intact, so fewer variants will do. */
  private static final double TIGHT = 0.8;

  private static final int LOOK_UPS_WHEN_TIGHT = 200;

  private static final int MAX_STEPS = 30 * MAX_LOOK_UPS;

  /** Without rules these are two edits, but too common in print to miss. */
  private static final List<EditRule> SPLIT_LETTERS =
      Stream.of("m rn", "d cl", "h li", "n ri", "u ii", "w vv")
          .map(
              pair ->
                  new EditRule(
                      Stream.of(pair.split(" ", -1))
                          .map(member -> member.chars().toArray())
                          .toList(),
                      9))
          .toList();

  /** So many symbols of the query become these. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Edit(int taken, int[] written, int surprise) {}

  /** The start of a variant, and the next symbol of the query. */
  private record Partial(GramVariant start, int next) {}

  private final int[] query;
  private final int size;
  private final int padding;
  private final boolean inParts;
  private final boolean anyEdit;
  private final boolean anySymbol;
  private final int[] lineEnd;
  private final int dropSurprise;
  private final List<EditRule> rules;
  private final int mostLookUps;

  /** For each part of the query that rules name, what it may become, with its cost. */
  private final Map<String, List<Edit>> ruled = new HashMap<>();

  /** The unfinished variants, by surprise. Of equal ones, the newest is finished first. */
  private final List<Deque<Partial>> open =
      Stream.<Deque<Partial>>generate(ArrayDeque::new).limit(MAX_SURPRISE + 1).toList();

  private int opened;

  private GramVariants(CompiledPattern pattern, String text, CharUnit unit, int size) {
    int[] symbols = unit.readQuery(text);
    // A whole word has a space on each side, as a rule.
    int[] space = pattern.spec().wholeWords() ? unit.fold(" ") : new int[0];
    this.query = concat(concat(space, symbols), space);
    this.size = size;
    padding = space.length;
    inParts = pattern.metric().shortestPart().isPresent();
    boolean exact = pattern.metric().sharedGrams(1) == pattern.symbols().length;
    anyEdit =
        !exact && size >= LEAST_SIZE_FOR_EDITS && symbols.length < Math.max(SHORT_QUERY, 2 * size);
    anySymbol = symbols.length < 2 * size + 2;
    lineEnd = unit.fold("- ");
    // Rules say what is likely themselves.
    dropSurprise = pattern.rules().isEmpty() ? DROP : PLAIN_EDIT;
    rules = pattern.rules().isEmpty() && anyEdit && anySymbol ? SPLIT_LETTERS : pattern.rules();
    mostLookUps =
        pattern.spec().criteria().isName() && pattern.threshold() >= TIGHT
            ? LOOK_UPS_WHEN_TIGHT
            : MAX_LOOK_UPS;
  }

  /**
   * Whether grams can be trusted to find a query of this length, all of whose own one error may
   * break.
   */
  static boolean suit(int length, int size) {
    return length >= 2 * size || (size >= LEAST_SIZE_FOR_EDITS && length > size);
  }

  static List<GramVariant> of(CompiledPattern pattern, CharUnit unit, int size, Budget budget) {
    List<String> writings = writingsOf(pattern);
    List<GramVariant> variants =
        new GramVariants(pattern, writings.get(0), unit, size).withEdited(unit, budget);
    // The other writings add their own grams, each at a new place.
    Set<String> seen = new HashSet<>();
    variants.forEach(variant -> seen.add(variant.surprise() == 0 ? key(0, variant.symbols()) : ""));
    int place = variants.stream().mapToInt(GramVariant::place).max().orElse(0);
    for (String writing : writings.subList(1, writings.size())) {
      for (GramVariant gram : new GramVariants(pattern, writing, unit, size).own()) {
        if (seen.add(key(0, gram.symbols()))) {
          variants.add(new GramVariant(++place, gram.symbols(), 0));
        }
      }
    }
    return variants;
  }

  /** How a match may be written, the likeliest first. */
  static List<String> writingsOf(CompiledPattern pattern) {
    return Stream.concat(pattern.metric().writings().stream(), Stream.of(pattern.spec().query()))
        .toList();
  }

  private List<GramVariant> own() {
    List<GramVariant> variants = new ArrayList<>();
    int starts = query.length - size + 1;
    int places =
        inParts
            ? Math.min(
                Math.max(Math.min(starts, MAX_PLACES), starts / STEP_IN_PARTS), MAX_PLACES_IN_PARTS)
            : Math.min(starts, MAX_PLACES);
    for (int k = 0; k < places; k++) {
      int place = (int) ((long) k * starts / places);
      variants.add(new GramVariant(place, Arrays.copyOfRange(query, place, place + size), 0));
    }
    return variants;
  }

  private List<GramVariant> withEdited(CharUnit unit, Budget budget) {
    readRules(unit, budget);
    List<GramVariant> variants = own();
    Set<String> seen = new HashSet<>();
    int[] own =
        variants.stream()
            .filter(variant -> seen.add(key(variant.place(), variant.symbols())))
            .mapToInt(GramVariant::place)
            .toArray();
    // Each kind in its turn, so that many rules do not crowd out the plain edits.
    if (!ruled.isEmpty()) {
      addEdited(own, this::offerRuled, seen, variants);
    }
    if (anyEdit) {
      addEdited(own, this::offerPlain, seen, variants);
    }
    return variants;
  }

  private void addEdited(
      int[] places, Consumer<Partial> edits, Set<String> seen, List<GramVariant> variants) {
    open.forEach(Deque::clear);
    opened = places.length + 1;
    // With a symbol added, a gram also starts one place after the last.
    IntStream.concat(IntStream.of(places), IntStream.of(Math.max(0, query.length - size + 1)))
        .forEach(
            place ->
                open.get(0).addLast(new Partial(new GramVariant(place, new int[0], 0), place)));
    for (int lookUps = 0, steps = 0, surprise = 0;
        lookUps < mostLookUps && steps < MAX_STEPS && opened > 0;
        steps++) {
      while (open.get(surprise).isEmpty()) {
        surprise++;
      }
      Partial partial = open.get(surprise).removeFirst();
      opened--;
      GramVariant variant = partial.start;
      if (variant.symbols().length < size) {
        if (partial.next < query.length) {
          offer(partial, new Edit(1, new int[] {query[partial.next]}, 0));
        }
        if (partial.next >= padding && opened < MAX_STEPS) {
          edits.accept(partial);
        }
      } else if (seen.add(key(variant.place(), variant.symbols()))) {
        variants.add(variant);
        lookUps += variant.lookUps();
      }
    }
  }

  private void offerRuled(Partial partial) {
    int left = query.length - padding - partial.next;
    for (int taken = 0; taken <= Math.min(left, EditRule.LONGEST_MEMBER); taken++) {
      ruled
          .getOrDefault(new String(query, partial.next, taken), List.of())
          .forEach(edit -> offer(partial, edit));
    }
  }

  private void offerPlain(Partial partial) {
    int at = partial.next;
    int left = query.length - padding - at;
    int written = partial.start.symbols().length;
    if (left > 0) {
      offer(partial, new Edit(1, new int[0], dropSurprise));
      offer(partial, new Edit(0, lineEnd, LINE_END));
    }
    if (left > 1) {
      offer(partial, new Edit(2, new int[] {query[at + 1], query[at]}, PLAIN_EDIT));
    }
    // At either end of a gram, an open symbol would take in far more than it tells.
    if (left > 0 && anySymbol && written > 0 && written < size - 1) {
      offer(partial, new Edit(1, new int[] {GramVariant.ANY}, PLAIN_EDIT));
      offer(partial, new Edit(0, new int[] {GramVariant.ANY}, PLAIN_EDIT));
    }
  }

  private void offer(Partial partial, Edit edit) {
    GramVariant start = partial.start;
    if (start.surprise() + edit.surprise > MAX_SURPRISE) {
      return;
    }
    int[] symbols = concat(start.symbols(), edit.written);
    // A gram that starts by dropping a symbol is one of the next place.
    if (symbols.length > 0 && edit.taken + edit.written.length > 0) {
      GramVariant longer =
          new GramVariant(
              start.place(),
              Arrays.copyOf(symbols, Math.min(size, symbols.length)),
              start.surprise() + edit.surprise);
      open.get(longer.surprise()).addFirst(new Partial(longer, partial.next + edit.taken));
      opened++;
    }
  }

  private void readRules(CharUnit unit, Budget budget) {
    String text = asText(query);
    Map<String, String> refolded = new HashMap<>();
    Map<String, Map<String, Integer>> costs = new TreeMap<>();
    for (EditRule rule :
        rules.stream()
            .filter(rule -> rule.cost() < EditRule.ONE_EDIT)
            .sorted(Comparator.comparingInt(EditRule::cost))
            .toList()) {
      List<String> members =
          rule.members().stream()
              .map(
                  member ->
                      refolded.computeIfAbsent(asText(member), given -> asText(unit.fold(given))))
              .toList();
      Set<String> distinct = new LinkedHashSet<>(members);
      for (int k = 0; k < members.size(); k++) {
        String own = members.get(k);
        budget.spend(query.length);
        // A member that only the index ignores cannot be placed in the query.
        if (text.contains(own) && own.isEmpty() == (rule.members().get(k).length == 0)) {
          Map<String, Integer> others = costs.computeIfAbsent(own, unused -> new LinkedHashMap<>());
          distinct.stream()
              .takeWhile(unused -> others.size() < MAX_EDITS_OF_A_MEMBER)
              .filter(other -> !other.equals(own))
              .forEach(other -> others.putIfAbsent(other, rule.cost()));
        }
      }
    }
    costs.forEach(
        (own, others) ->
            ruled.put(
                own,
                others.entrySet().stream()
                    .map(
                        other ->
                            new Edit(
                                own.codePointCount(0, own.length()),
                                other.getKey().codePoints().toArray(),
                                other.getValue() == 0 ? 0 : other.getValue() + PER_EDIT))
                    .toList()));
  }

  private static String key(int place, int[] symbols) {
    StringBuilder key = new StringBuilder().append(place).append(' ');
    // No folded text has a lone surrogate.
    for (int symbol : symbols) {
      key.appendCodePoint(symbol == GramVariant.ANY ? Character.MIN_SURROGATE : symbol);
    }
    return key.toString();
  }

  private static String asText(int[] symbols) {
    return new String(symbols, 0, symbols.length);
  }

  private static int[] concat(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
