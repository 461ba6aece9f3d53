package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.FuzzySubstringPlugin;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.plugin.shard.RunningTotal;
import dev.fuzzysubstring.plugin.shard.ShardGuard;
import dev.fuzzysubstring.rescorer.Match;
import dev.fuzzysubstring.rescorer.internal.search.CompiledPattern;
import dev.fuzzysubstring.rescorer.internal.search.DocumentMatcher;
import dev.fuzzysubstring.rescorer.internal.search.Occurrence;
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
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.jspecify.annotations.Nullable;

/** Adds {@code _fuzzy_substring} to the fields of each hit that has spans. */
public final class SpansPhase implements FetchSubPhase {
  private static final String FIELD = "_" + FuzzySubstringPlugin.NAME;

  // What a span takes as a map, and again in the response.
  private static final int BYTES_PER_SPAN = 1000;
  static final int BYTES_PER_CHAR = 5;

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    List<Clause> clauses =
        RequestClauses.of(context).stream().filter(clause -> clause.maxMatches() > 0).toList();
    if (clauses.isEmpty()) {
      return null;
    }
    Guard guard = ShardGuard.forFetching(context.getSearchExecutionContext());
    RunningTotal memory = new RunningTotal(context.getSearchExecutionContext());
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
        for (Clause clause : clauses) {
          if (clause.text().belongsTo(hit.hit())) {
            guard.checkpoint();
            List<Occurrence> found =
                new DocumentMatcher(clause.pattern().compiled(), guard)
                    .find(clause.text().valuesOf(hit, true), clause.maxMatches(), false);
            memory.add(
                found.stream()
                    .mapToLong(
                        span ->
                            BYTES_PER_SPAN + (long) BYTES_PER_CHAR * span.match().text().length())
                    .sum());
            found.forEach(span -> spans.add(entry(clause, span)));
          }
        }
        if (!spans.isEmpty()) {
          hit.hit()
              .addDocumentFields(
                  Map.of(FIELD, new DocumentField(FIELD, new ArrayList<>(spans))), Map.of());
        }
      }
    };
  }

  private static Map<String, Object> entry(Clause clause, Occurrence span) {
    Match match = span.match();
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("field", clause.field());
    entry.put("value_index", match.valueIndex());
    entry.put("start_offset", match.startOffset());
    entry.put("end_offset", match.endOffset());
    entry.put("text", match.text());
    entry.put("similarity", match.similarity());
    CompiledPattern pattern = clause.pattern().compiled();
    if (pattern.criteria().isLevenshtein()) {
      entry.put("edits", pattern.symbols().length - span.found().score());
    }
    if (clause.name() != null) {
      entry.put("name", clause.name());
    }
    return entry;
  }
}
