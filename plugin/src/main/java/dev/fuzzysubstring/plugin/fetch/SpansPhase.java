package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.rescorer.highlight.Fragmenter;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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

  // What a span takes as a map, and again in the response.
  private static final int BYTES_PER_SPAN = 1000;

  private final Fetches fetches;

  public SpansPhase(Fetches fetches) {
    this.fetches = fetches;
  }

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    Fetch fetch = fetches.of(context);
    List<Clause> clauses =
        fetch.clauses().stream().filter(clause -> clause.maxMatches() > 0).toList();
    if (clauses.isEmpty()) {
      return null;
    }
    return new FetchSubPhaseProcessor() {
      @Override
      public void setNextReader(LeafReaderContext leaf) {}

      @Override
      public StoredFieldsSpec storedFieldsSpec() {
        return clauses.stream().anyMatch(clause -> clause.text().readsSource())
            ? StoredFieldsSpec.NEEDS_SOURCE
            : StoredFieldsSpec.NO_REQUIREMENTS;
      }

      @Override
      public void process(HitContext hit) throws IOException {
        Set<Object> spans = new LinkedHashSet<>();
        try (fetch) {
          for (Clause clause : clauses) {
            if (clause.text().belongsTo(hit.hit())) {
              List<Occurrence> found =
                  fetch.spans(clause, fetch.values(hit, clause.text(), true), false);
              fetch
                  .memory()
                  .add(
                      found.stream()
                          .mapToLong(
                              span ->
                                  BYTES_PER_SPAN
                                      + (long) Fragmenter.BYTES_PER_CHAR * span.text().length())
                          .sum());
              found.forEach(span -> spans.add(entry(clause, span)));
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

  private static Map<String, Object> entry(Clause clause, Occurrence span) {

    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("field", clause.field());
    entry.put("value_index", span.valueIndex());
    entry.put("start_offset", span.offsets().start());
    entry.put("end_offset", span.offsets().end());
    entry.put("text", span.text());
    entry.put("similarity", span.ownSimilarity());
    entry.putAll(clause.pattern().details(span));
    if (clause.name() != null) {
      entry.put("name", clause.name());
    }
    return entry;
  }
}
