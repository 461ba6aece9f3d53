package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.seeds.ListTable;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.documents.Suspects;
import dev.fuzzysubstring.rescorer.matching.BestOccurrences.Wanted;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;

/**
 * Matches what clauses look for against one document after another, for one thread. Clauses that
 * follow each other on the same list of values share its folding.
 *
 * <p>Each method takes the suspects that filters have left of the loose entries, and adds those
 * that the seeds lead to.
 *
 * <p>Close it after each document. That drops and releases the buffers that are large enough to
 * have been charged to the guard. Small ones stay for the next.
 */
public final class DocumentMatcher implements AutoCloseable {
  /** A span of a document, and the entry that it is of. */
  public record Best(int entry, Occurrence span) {}

  /** Room for the patterns and searches of a thousand clauses or entries. */
  private static final long ROOM = 32 << 20;

  /** Allows for the rounding of similarities. */
  private static final double SLACK = 1e-6;

  private final Host host;
  private final Workspaces workspaces;
  private final Set<Step> steps = EnumSet.noneOf(Step.class);
  private FoldedValues folded;

  /** Searches may miss spans below this similarity. */
  private double minimum;

  public DocumentMatcher(Host host) {
    this(host, ROOM);
  }

  private DocumentMatcher(Host host, long room) {
    this.host = host;
    workspaces = new Workspaces(host, room);
    folded = new FoldedValues(host.guard());
  }

  /** One for a single use, which keeps nothing that its guard is not told of. */
  public static DocumentMatcher once(Guard guard) {
    return new DocumentMatcher(Host.uncounted(guard), 0);
  }

  /**
   * The spans that one document's score comes from: its best, or those of its best group. Of equal
   * entries, the first counts.
   */
  public static List<Best> best(Sought sought, List<BytesRef> values, Suspects loose, Guard guard) {
    List<Best> all = new ArrayList<>();
    try (DocumentMatcher matcher = once(guard)) {
      matcher.search(
          sought,
          values,
          loose,
          1,
          Wanted.TEXT,
          (found, entry) -> {
            Best next = new Best(entry, found.kept.get(0));
            if (all.isEmpty() || sought.near().isPresent()) {
              all.add(next);
            } else if (found.score() > all.get(0).span.similarity()) {
              all.set(0, next);
            }
          });
    }
    return all;
  }

  /** An entry's pattern, which stays compiled if there is room. */
  public CompiledPattern pattern(Sought sought, int entry) {
    return workspaces.pattern(sought, entry);
  }

  /**
   * What the document scores, or 0 if it does not match. One below the least may come back as 0.
   */
  public float similarity(Sought sought, List<BytesRef> values, Suspects loose, double least) {
    steps.clear();
    float[] best = {0};
    minimum = least;
    try {
      search(
          sought,
          values,
          loose,
          1,
          Wanted.SCORE,
          (found, entry) -> {
            best[0] = Math.max(best[0], found.score());
            minimum = best[0] == 1 ? Double.POSITIVE_INFINITY : Math.max(minimum, best[0] - SLACK);
          });
    } finally {
      minimum = 0;
    }
    host.tally().scored(steps);
    return best[0];
  }

  /**
   * The labels of the entries that match, or else the spellings of all spans that are not dropped.
   */
  public Set<String> keys(Sought sought, List<BytesRef> values, Suspects loose, boolean ofEntries) {
    Set<String> keys = new HashSet<>();
    search(
        sought,
        values,
        loose,
        1,
        ofEntries ? Wanted.SCORE : Wanted.SPELLINGS,
        (found, entry) -> keys.addAll(ofEntries ? Set.of(sought.label(entry)) : found.spellings));
    return keys;
  }

  /**
   * Gives each entry that matches, in order, up to so many spans that do not overlap, best first.
   * Under {@code near}, they are its spans in so many groups, the best group's first.
   */
  public void find(
      Sought sought,
      List<BytesRef> values,
      int limit,
      boolean align,
      ObjIntConsumer<List<Occurrence>> spans) {
    search(
        sought,
        values,
        sought.loose(host.guard()),
        limit,
        align ? Wanted.ALIGNMENT : Wanted.TEXT,
        (found, entry) -> spans.accept(found.kept, entry));
  }

  @Override
  public void close() {
    if (folded.budget.isCharged()) {
      folded.budget.close();
      folded = new FoldedValues(host.guard());
    }
  }

  /** Verifies the suspects in the order of their entries, and tells of those that match. */
  private void search(
      Sought sought,
      List<BytesRef> values,
      Suspects loose,
      int limit,
      Wanted wanted,
      ObjIntConsumer<BestOccurrences> matches) {
    folded.moveTo(values);
    try (Budget budget = new Budget(host.guard())) {
      ListTable seeds = sought.seeds(host.guard());
      Map<Integer, List<Stretch>> located = loose.located();
      if (seeds != null) {
        steps.add(Step.SCANNED);
        located = folded.findSeeds(seeds, sought.spec(), budget);
        located.putAll(loose.located());
      }
      List<Stretch> whole = loose.anywhere().length == 0 ? List.of() : folded.whole();
      int[] entries = inOrder(loose.anywhere(), located.keySet());
      if (sought.near().isPresent()) {
        searchGroups(
            sought,
            IntStream.of(entries)
                .mapToObj(entry -> loose.located().getOrDefault(entry, whole))
                .toList(),
            wanted == Wanted.SPELLINGS ? Integer.MAX_VALUE : limit,
            wanted,
            budget,
            matches);
        return;
      }
      for (int k = 0; k < entries.length && minimum <= 1 && limit > 0; k++) {
        long held = budget.held();
        BestOccurrences found =
            verify(
                sought, entries[k], located.getOrDefault(entries[k], whole), limit, wanted, budget);
        if (!found.kept.isEmpty() || !found.spellings.isEmpty()) {
          matches.accept(found, entries[k]);
        }
        // Spans are the caller's to account for from here on. Spellings pile up in this call.
        budget.hold(wanted == Wanted.SPELLINGS ? 0 : held - budget.held());
      }
    }
  }

  /** Takes where each suspect may match, and tells of every entry's spans in the best groups. */
  private void searchGroups(
      Sought sought,
      List<List<Stretch>> suspects,
      int limit,
      Wanted wanted,
      Budget budget,
      ObjIntConsumer<BestOccurrences> matches) {
    int entries = sought.required().size();
    // Most documents lack an entry, which its best span shows sooner than all its spans do.
    for (int entry = 0; entry < entries; entry++) {
      if (suspects.size() < entries
          || verify(sought, entry, suspects.get(entry), 1, Wanted.SCORE, budget).kept.isEmpty()) {
        return;
      }
    }
    List<List<Occurrence>> spans = new ArrayList<>();
    for (int entry = 0; entry < entries; entry++) {
      spans.add(
          verify(sought, entry, suspects.get(entry), Integer.MAX_VALUE, Wanted.EVERY, budget).kept);
    }
    List<List<Occurrence>> groups = Groups.best(spans, sought.near().orElseThrow(), limit, budget);
    for (int entry = 0; entry < entries && !groups.isEmpty(); entry++) {
      BestOccurrences found = verify(sought, entry, List.of(), limit, wanted, budget);
      Excerpt excerpt = new Excerpt(sought.pattern(entry).unit(), folded, 0, true);
      for (List<Occurrence> group : groups) {
        found.keepOfGroup(excerpt, group, entry);
      }
      matches.accept(found, entry);
    }
  }

  private BestOccurrences verify(
      Sought sought, int entry, List<Stretch> stretches, int limit, Wanted wanted, Budget budget) {
    return workspaces.use(
        sought,
        entry,
        (pattern, search) -> {
          search.setMinimum(minimum);
          search.steps().clear();
          BestOccurrences best = new BestOccurrences(pattern, search, budget, limit, wanted);
          new PatternSearch(pattern, search, folded, best).run(stretches);
          steps.addAll(search.steps());
          return best;
        });
  }

  private static int[] inOrder(int[] ascending, Set<Integer> others) {
    if (others.isEmpty()) {
      return ascending;
    }
    int[] all = Arrays.copyOf(ascending, ascending.length + others.size());
    int at = ascending.length;
    for (int entry : others) {
      all[at++] = entry;
    }
    Arrays.sort(all);
    return all;
  }
}
