package dev.fuzzysubstring.rescorer.driver;

import dev.fuzzysubstring.engine.sieve.Sieve;
import dev.fuzzysubstring.engine.sieve.SieveTarget;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.documents.Suspects;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.CodePass;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Puts a batch of documents through the {@link Sieve}, and tells which stretches of them a match
 * may touch. Each thread has one, which all its searches share, so that a query of many clauses
 * needs no more memory for it.
 */
final class SieveFilter {
  /**
   * Values go in by chunks of about so many bytes. An alarm is traced back to its chunk, or to a
   * part of it.
   */
  private static final int CHUNK = 1024;

  private static final int MAX_CHUNKS = 2048;
  private static final int MAX_CHUNK_COLUMNS = CodePass.MAX_GROWTH * CodePass.MAX_BYTES;

  /** Once the suspects of a batch take so many bytes, the remaining entries are not sieved. */
  private static final int MOST_SUSPECT_BYTES = 8 << 20;

  // The size at which a batch nearly fills one scan of the sieve.
  static final int ENOUGH_BYTES = Sieve.CAPACITY - 2 * MAX_CHUNK_COLUMNS;
  static final int ENOUGH_VALUES = MAX_CHUNKS;

  // What is noted of each chunk in the sieve.
  private static final int DOC = 0;
  private static final int VALUE = 1;
  private static final int FROM = 2;
  private static final int TO = 3;
  private static final int START_COLUMN = 4;
  private static final int END_COLUMN = 5;
  private static final int ONE_BY_ONE = 6;
  private static final int ENTRY = 7;

  private static final ThreadLocal<SieveFilter> OF_THREAD =
      ThreadLocal.withInitial(SieveFilter::new);

  private final Sieve sieve = new Sieve();
  private final CodePass pass = new CodePass();
  private final int[] chunks = new int[MAX_CHUNKS * ENTRY];
  private int filled;

  private SieveFilter() {}

  /**
   * A document of a batch.
   *
   * @param plain the values without their markup, if that is ignored
   * @param known the stretches that another filter has cut it down to, which it keeps
   */
  record Document(List<BytesRef> plain, @Nullable List<Stretch> known) {}

  private static final Document RULED_OUT = new Document(List.of(), List.of());

  /**
   * For each document, what is left of the loose entries. What that takes stays held in the budget.
   */
  static List<Suspects> sift(
      Sought sought, List<Document> batch, double minimum, Worker worker, Budget budget) {
    Map<Integer, Map<Integer, List<Stretch>>> located = new HashMap<>();
    IntStream.Builder unsieved = IntStream.builder();
    List<Document> open = new ArrayList<>(batch);
    for (int entry : sought.loose(worker.host().guard()).anywhere()) {
      CompiledPattern pattern =
          budget.held() < MOST_SUSPECT_BYTES ? worker.matcher().pattern(sought, entry) : null;
      budget.spend(10_000);
      if (pattern == null || pattern.sieveTarget() == null) {
        unsieved.add(entry);
        continue;
      }
      List<List<Stretch>> left = OF_THREAD.get().new Batch(pattern, minimum, budget).run(open);
      for (int doc = 0; doc < left.size(); doc++) {
        if (!left.get(doc).isEmpty()) {
          located.computeIfAbsent(doc, unused -> new HashMap<>(2)).put(entry, left.get(doc));
          budget.hold(Suspects.BYTES_PER_ENTRY);
        } else if (sought.near().isPresent()) {
          // The other entries need not be looked for where one is missing.
          open.set(doc, RULED_OUT);
          located.remove(doc);
        }
      }
    }
    int[] anywhere = unsieved.build().toArray();
    List<Suspects> suspects =
        new ArrayList<>(Collections.nCopies(batch.size(), new Suspects(anywhere, Map.of())));
    located.forEach((doc, own) -> suspects.set(doc, new Suspects(anywhere, own)));
    return suspects;
  }

  /** One pattern's pass over a batch. */
  private final class Batch {
    private final CharUnit unit;
    private final SieveTarget target;
    private final double minimum;
    private final Budget budget;
    private final List<List<Stretch>> suspects = new ArrayList<>();

    private Batch(CompiledPattern pattern, double minimum, Budget budget) {
      this.unit = (CharUnit) pattern.unit();
      this.target = Objects.requireNonNull(pattern.sieveTarget());
      this.minimum = minimum;
      this.budget = budget;
      pass.prepare(unit, target);
      sieve.clear();
      filled = 0;
    }

    /** For each document, the stretches that any match of it touches. */
    List<List<Stretch>> run(List<Document> batch) {
      batch.forEach(next -> add(next.plain, next.known));
      scan();
      return suspects;
    }

    private void add(List<BytesRef> plain, @Nullable List<Stretch> known) {
      suspects.add(known == null ? List.of() : known);
      for (int index = 0; known == null && index < plain.size(); index++) {
        BytesRef value = plain.get(index);
        if (value.length > 0) {
          sieve.startText(target);
        }
        for (int from = 0, to; from < value.length; from = to) {
          to = value.length - from < CHUNK + CHUNK / 2 ? value.length : from + CHUNK;
          while (!unit.canCut(value, to)) {
            to++;
          }
          // A place in the plain text does not tell one in the value.
          addChunk(
              value,
              from,
              to,
              unit.stripsMarkup() ? Stretch.whole(index) : new Stretch(index, from, to));
        }
      }
    }

    private void addChunk(BytesRef value, int from, int to, Stretch origin) {
      if (filled == chunks.length || sieve.columns() > Sieve.CAPACITY - MAX_CHUNK_COLUMNS) {
        scan();
      }
      // Only endless marks or hyphens make a chunk too long. Being left out, it counts as an alarm.
      if (to - from > CodePass.MAX_BYTES) {
        scan();
        suspect(suspects.size() - 1, origin);
        sieve.startText(target);
        return;
      }
      chunks[filled + START_COLUMN] = sieve.columns();
      sieve.add(pass.codes(), pass.run(value, from, to));
      chunks[filled + DOC] = suspects.size() - 1;
      chunks[filled + VALUE] = origin.valueIndex();
      chunks[filled + FROM] = origin.from();
      chunks[filled + TO] = origin.to();
      chunks[filled + END_COLUMN] = sieve.columns();
      chunks[filled + ONE_BY_ONE] = pass.wasOneByOne() && !unit.stripsMarkup() ? 1 : 0;
      filled += ENTRY;
      budget.spend(to - from);
    }

    private void scan() {
      boolean alarmed = sieve.scan(target, minimum, budget);
      for (int chunk = 0; alarmed && chunk < filled; chunk += ENTRY) {
        int column = chunks[chunk + START_COLUMN];
        int endColumn = chunks[chunk + END_COLUMN];
        int first = sieve.firstAlarm(column, endColumn);
        if (first < endColumn) {
          // Symbols that each have a character take at least a byte each, before the alarms and
          // after. A mark has the offsets of its letter, which may be further back. A chunk with
          // marks has more bytes than symbols.
          int marks =
              Math.min(
                  CodePass.MAX_MARKS,
                  chunks[chunk + TO] - chunks[chunk + FROM] - (endColumn - column));
          int before = chunks[chunk + ONE_BY_ONE] * Math.max(0, first - column - marks);
          int after = chunks[chunk + ONE_BY_ONE] * (endColumn - sieve.endOfAlarms(endColumn));
          suspect(
              chunks[chunk + DOC],
              new Stretch(
                  chunks[chunk + VALUE],
                  chunks[chunk + FROM] + before,
                  chunks[chunk + TO] - after,
                  unit.stripsMarkup()));
        }
      }
      sieve.keepEnd(target);
      filled = 0;
    }

    private void suspect(int doc, Stretch stretch) {

      if (suspects.get(doc).isEmpty()) {
        suspects.set(doc, new ArrayList<>(1));
      }
      budget.hold(Stretch.BYTES);
      suspects.get(doc).add(stretch);
    }
  }
}
