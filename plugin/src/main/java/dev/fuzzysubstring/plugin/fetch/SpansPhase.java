package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.matching.PatternList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.FetchSubPhase.HitContext;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.jspecify.annotations.Nullable;

/** Adds {@code _fuzzy_substring} to the fields of each hit that has spans. */
public final class SpansPhase implements FetchSubPhase {
  private static final String FIELD = "_" + Names.PLUGIN;

  private final Fetches fetches;

  public SpansPhase(Fetches fetches) {
    this.fetches = fetches;
  }

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    Fetch fetch = fetches.of(context);
    List<Clause> clauses = fetch.clauses();
    if (clauses.stream().noneMatch(clause -> clause.maxMatches() > 0)) {
      return null;
    }
    return new FetchSubPhaseProcessor() {
      @Override
      public void setNextReader(LeafReaderContext leaf) {}

      @Override
      public StoredFieldsSpec storedFieldsSpec() {
        return clauses.stream()
                .anyMatch(clause -> clause.maxMatches() > 0 && clause.text().readsSource())
            ? StoredFieldsSpec.NEEDS_SOURCE
            : StoredFieldsSpec.NO_REQUIREMENTS;
      }

      @Override
      public void process(HitContext hit) throws IOException {
        Set<Object> spans = new LinkedHashSet<>();
        List<Fetch.Span> found = new ArrayList<>();
        try (fetch) {
          for (int k = 0; k < clauses.size(); k++) {
            Clause clause = clauses.get(k);
            if (clause.maxMatches() > 0 && clause.text().belongsTo(hit.hit())) {
              found.addAll(fetch.spans(clause, fetch.values(hit, clause.text(), true), false));
            }
            // The fields of one list report entry by entry.
            if (k + 1 == clauses.size() || clauses.get(k + 1).place() <= clause.place()) {
              found.sort(Comparator.comparingInt(Fetch.Span::entry));
              found.forEach(span -> spans.add(entry(span)));
              found.clear();
            }
          }
        }
        if (!spans.isEmpty()) {
          List<Object> values = new ArrayList<>(spans);
          // The user may have fetched a field of the same name.
          DocumentField taken = hit.hit().field(FIELD);
          if (taken != null) {
            values.addAll(taken.getValues());
          }
          hit.hit().addDocumentFields(Map.of(FIELD, new DocumentField(FIELD, values)), Map.of());
        }
      }
    };
  }

  private static List<Map<String, Object>> pieces(CompiledPattern pattern, Occurrence span) {
    List<Map<String, Object>> pieces = new ArrayList<>();
    for (int k = 0; k < span.pieces().size(); k++) {
      Occurrence.Range part = pattern.partOf(span.found().pieces().get(k));
      Map<String, Object> piece = new LinkedHashMap<>();
      piece.put("start_offset", span.pieces().get(k).start());
      piece.put("end_offset", span.pieces().get(k).end());
      piece.put("query_start_offset", part.start());
      piece.put("query_end_offset", part.end());
      pieces.add(piece);
    }
    return pieces;
  }

  private static Map<String, Object> entry(Fetch.Span found) {
    Clause clause = found.clause();
    Occurrence span = found.occurrence();

    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("field", clause.field());
    entry.put("value_index", span.valueIndex());
    entry.put("start_offset", span.offsets().start());
    entry.put("end_offset", span.offsets().end());
    entry.put("text", span.text());
    entry.put("similarity", span.ownSimilarity());
    entry.putAll(found.pattern().details(span));
    if (found.pattern().joins()) {
      entry.put("pieces", pieces(found.pattern(), span));
    }
    String name = clause.name();
    if (clause.sought() instanceof PatternList list) {
      entry.put("query_index", found.entry());
      name = Optional.ofNullable(list.entries().get(found.entry()).name()).orElse(name);
    }
    if (name != null) {
      entry.put("name", name);
    }
    return entry;
  }
}
