package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.request.NodeState;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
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

  /**
   * What a span, or each of its pieces, takes as a map and again in the response, beside its texts.
   */
  private static final int BYTES_PER_SPAN = 1000;

  private final NodeState node;

  public SpansPhase(NodeState node) {
    this.node = node;
  }

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    if (!Fetch.mayHaveClauses(node, context)) {
      return null;
    }
    Fetch fetch = Fetch.of(node, context);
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
              found.forEach(span -> spans.add(entry(span, fetch)));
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

  private static Map<String, Object> entry(Fetch.Span found, Fetch fetch) {
    Clause clause = found.clause();
    Occurrence span = found.occurrence();

    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("field", clause.field());
    entry.put("value_index", span.valueIndex());
    entry.put("start_offset", span.offsets().start());
    entry.put("end_offset", span.offsets().end());
    entry.put("text", span.text());
    entry.put("similarity", span.ownSimilarity());
    entry.putAll(span.details());
    Optional.ofNullable(span.plain()).ifPresent(plain -> PositionKeys.add(plain, entry, fetch));
    entry.putAll(clause.sought().identify(found.entry()));
    Optional.ofNullable(clause.name()).ifPresent(name -> entry.putIfAbsent("name", name));
    // The response spells out the field and the name for each span.
    entry.values().stream()
        .filter(String.class::isInstance)
        .forEach(text -> fetch.keep((String) text));
    fetch.keep((long) BYTES_PER_SPAN * span.pieces().size());
    return entry;
  }
}
