package dev.fuzzysubstring.rescorer.index.candidates;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** Looks a query's variants up in each segment, and then weighs the grams that were found. */
final class GramLookup {
  private static final int WEIGHT_SCALE = 16;

  /** The log of how much less often a match has a variant, for each unit of surprise. Fitted. */
  private static final double RARITY = 0.55;

  /** A gram that says less is not worth more than a few postings. */
  private static final int LEAST_WEIGHT = 3;

  private static final int FEW_POSTINGS = 100;

  /** A gram in more than one passage in so many says too little for its postings. */
  private static final int COMMON = 2;

  private static final int COMMON_IN_PARTS = 5;

  /** About what it says against a passage that it lacks a gram. Fitted. */
  private static final int DECAY = 30;

  /** Up to this many postings, common grams are read as well. */
  private static final int CHEAP_POSTINGS = 200_000;

  /** So many grams are read however common they are. */
  private static final int LEAST_GRAMS = 8;

  /** A gram's state in one segment. */
  private static final int BYTES_PER_STATE = 120;

  private static final int SEEK_WORK = 1000;

  /** No more symbols are tried in a gap. Only scripts of thousands have more. */
  private static final int MAX_SEEKS_PER_GAP = 100;

  /** The grams that start and end so, with one symbol between unless the end is null. */
  private record Wanted(
      BytesRef start, @Nullable BytesRef end, List<GramVariant> variants, Set<Gram> found) {}

  private final IndexedText text;
  private final List<LeafReaderContext> leaves;
  private final boolean inParts;
  private final List<Wanted> wanted;
  private final Map<BytesRef, Gram> grams = new ConcurrentHashMap<>();

  GramLookup(
      List<CompiledPattern> patterns,
      IndexedText text,
      List<LeafReaderContext> leaves,
      Budget budget)
      throws IOException {
    this.text = text;
    this.leaves = leaves;
    inParts = patterns.get(0).metric().shortestPart().isPresent();
    Map<List<@Nullable BytesRef>, Wanted> distinct = new HashMap<>();
    for (GramVariant variant : variantsOf(patterns, budget)) {
      int[] symbols = variant.symbols();
      int gap = variant.gap();
      BytesRef start = new BytesRef(new String(symbols, 0, gap < 0 ? symbols.length : gap));
      BytesRef end =
          gap < 0 ? null : new BytesRef(new String(symbols, gap + 1, symbols.length - gap - 1));
      distinct
          .computeIfAbsent(
              Arrays.asList(start, end),
              unused -> new Wanted(start, end, new ArrayList<>(), ConcurrentHashMap.newKeySet()))
          .variants
          .add(variant);
    }
    // In the dictionary's order, a seek often stays in the block of the last.
    wanted = distinct.values().stream().sorted(Comparator.comparing(Wanted::start)).toList();
    budget.hold(
        (long) BYTES_PER_STATE
            * leaves.size()
            * wanted.stream().mapToInt(next -> next.variants.get(0).lookUps()).sum());
  }

  /** Segments may be looked in at the same time, and again. */
  void lookUp(LeafReaderContext leaf, Guard guard) throws IOException {
    Budget budget = new Budget(guard);
    TermsEnum dictionary = Terms.getTerms(leaf.reader(), text.field()).iterator();
    for (Wanted next : wanted) {
      if (next.end != null) {
        fillGap(next, next.end, leaf, dictionary, budget);
      } else if (dictionary.seekExact(next.start)) {
        note(next, next.start, leaf, dictionary);
      }
      budget.spend(SEEK_WORK);
    }
  }

  /** The grams that were found, with their weights: by place, and the heaviest first. */
  List<WeightedGram> weigh(long passages) {
    List<WeightedGram> weighted = new ArrayList<>();
    for (Wanted next : wanted) {
      for (Gram gram : next.found) {
        long holders = gram.passages();
        for (GramVariant variant : next.variants) {
          // How much likelier the gram is in a match than anywhere else.
          double odds = Math.exp(-RARITY * variant.surprise()) * passages / holders;
          int weight = (int) Math.ceil(WEIGHT_SCALE * Math.log1p(odds));
          if (weight >= LEAST_WEIGHT || holders <= FEW_POSTINGS) {
            weighted.add(new WeightedGram(gram, variant.place(), weight, holders));
          }
        }
      }
    }
    weighted.sort(
        Comparator.comparingLong(WeightedGram::passages)
            .thenComparingInt(WeightedGram::place)
            .thenComparing(each -> each.gram().bytes())
            .thenComparingInt(WeightedGram::weight));
    List<WeightedGram> kept =
        new ArrayList<>(withoutCommon(weighted, passages / (inParts ? COMMON_IN_PARTS : COMMON)));
    kept.sort(
        Comparator.comparingInt(WeightedGram::place).thenComparingInt(each -> -each.weight()));
    // Counts only the places that are left, since a passage cannot be blamed for the others.
    List<WeightedGram> renumbered = new ArrayList<>();
    for (int k = 0, place = 0; k < kept.size(); k++) {
      WeightedGram each = kept.get(k);
      place += k == 0 || each.place() != kept.get(k - 1).place() ? 1 : 0;
      renumbered.add(new WeightedGram(each.gram(), place, each.weight(), each.passages()));
    }
    return renumbered;
  }

  /**
   * What a passage's score loses for each place where it has no gram, so that it is that of its
   * best stretch.
   */
  int decay() {
    return inParts ? DECAY : 0;
  }

  /** How many passages the index has. */
  long countPassages() throws IOException {
    long passages = 0;
    for (LeafReaderContext leaf : leaves) {
      passages +=
          Terms.getTerms(leaf.reader(), text.field()).getDocCount()
              + leaf.reader().totalTermFreq(new Term(text.field(), GramFormat.FURTHER_PASSAGE));
    }
    return passages;
  }

  /** Leaps from each symbol that the dictionary has after the start to the next. */
  private void fillGap(
      Wanted next, BytesRef end, LeafReaderContext leaf, TermsEnum dictionary, Budget budget)
      throws IOException {
    BytesRef target = new BytesRef(next.start.length + Integer.BYTES + end.length);
    System.arraycopy(next.start.bytes, 0, target.bytes, 0, next.start.length);
    for (int symbol = 0, seeks = 0;
        symbol <= Character.MAX_CODE_POINT && seeks < MAX_SEEKS_PER_GAP;
        seeks++) {
      int at = Utf8.write(symbol, target.bytes, next.start.length);
      System.arraycopy(end.bytes, 0, target.bytes, at, end.length);
      target.length = at + end.length;
      TermsEnum.SeekStatus status = dictionary.seekCeil(target);
      budget.spend(SEEK_WORK);
      if (status == TermsEnum.SeekStatus.FOUND) {
        note(next, BytesRef.deepCopyOf(target), leaf, dictionary);
        symbol++;
      } else if (status == TermsEnum.SeekStatus.NOT_FOUND
          && StringHelper.startsWith(dictionary.term(), next.start)) {
        BytesRef term = dictionary.term();
        symbol =
            Math.max(
                symbol + 1,
                Utf8.codePoint(
                    Utf8.read(
                        term.bytes, term.offset + next.start.length, term.offset + term.length)));
      } else {
        return;
      }
    }
  }

  private void note(Wanted next, BytesRef bytes, LeafReaderContext leaf, TermsEnum dictionary)
      throws IOException {
    Gram gram = grams.computeIfAbsent(bytes, unused -> new Gram(bytes, leaves.size()));
    gram.foundIn(leaf, dictionary, text.format());
    next.found.add(gram);
  }

  /** Each pattern's places come after those of the one before. */
  private List<GramVariant> variantsOf(List<CompiledPattern> patterns, Budget budget)
      throws IOException {
    List<GramVariant> all = new ArrayList<>();
    for (CompiledPattern pattern : patterns) {
      int first = all.stream().mapToInt(variant -> variant.place() + 1).max().orElse(0);
      for (CharUnit unit : foldings(pattern.spec().query())) {
        for (GramVariant own : GramVariants.of(pattern, unit, text.format().size(), budget)) {
          all.add(new GramVariant(first + own.place(), own.symbols(), own.surprise()));
        }
      }
    }
    return all;
  }

  /** Today's rules, and earlier ones if some documents may have their grams. */
  private List<CharUnit> foldings(String query) throws IOException {
    for (LeafReaderContext leaf : leaves) {
      Terms terms = leaf.reader().terms(text.field());
      if (terms != null && !text.isFoldedAsNow(terms)) {
        return text.format().foldings(query);
      }
    }
    return List.of(new CharUnit(text.format().ignore()));
  }

  private static List<WeightedGram> withoutCommon(List<WeightedGram> rarestFirst, long common) {
    long postings = 0;
    int kept = 0;
    for (WeightedGram each : rarestFirst) {
      long more = each.passages();
      if (more > common && postings + more > CHEAP_POSTINGS && kept >= LEAST_GRAMS) {
        break;
      }
      postings += more;
      kept++;
    }
    return rarestFirst.subList(0, kept);
  }
}
