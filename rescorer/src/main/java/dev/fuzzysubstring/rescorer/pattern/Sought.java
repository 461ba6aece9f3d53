package dev.fuzzysubstring.rescorer.pattern;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.seeds.ListTable;
import dev.fuzzysubstring.rescorer.documents.Suspects;
import dev.fuzzysubstring.rescorer.text.Unit;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.util.Accountable;
import org.jspecify.annotations.Nullable;

/**
 * What a clause looks for: any of its entries, of which the best counts, or all of them near each
 * other. A lone query is one entry. Safe to share between threads.
 *
 * <p>Seeds say where some entries may match. The others are <i>loose</i>, and left to the sieve.
 */
public sealed interface Sought extends Accountable permits CompiledPattern, Near, PatternList {
  /** What holds for every entry. */
  Spec spec();

  default Unit unit() {
    return spec().unit();
  }

  /** The pattern of an entry. A list compiles it anew, so a caller that needs it often keeps it. */
  CompiledPattern pattern(int entry);

  /** The patterns that every matching document has a span of. Their grams can rule others out. */
  List<CompiledPattern> required();

  /** If all entries must match, the most symbols from the end of the first to the last. */
  default OptionalInt near() {
    return OptionalInt.empty();
  }

  /** The seeds of all entries but the loose ones. The first call makes them, under its guard. */
  @Nullable ListTable seeds(Guard guard);

  /** The loose entries, as suspects anywhere in a document. */
  Suspects loose(Guard guard);

  /** False if the sieve is of no use to any entry. */
  boolean maySieve();

  /** The key of an entry's bucket. */
  String label(int entry);

  /** What a span reports of its entry, by the names that responses use. */
  Map<String, Object> identify(int entry);

  /** Explains a document's similarity, given that of its best entry. */
  Explanation explain(int entry, Explanation best);

  /** A copy with a penalty for near misses that are common words, unless that is null or 0. */
  Sought penalising(@Nullable CommonWords common);
}
