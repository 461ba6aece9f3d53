package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.plugin.field.NestedScopes;
import dev.fuzzysubstring.plugin.request.NodeState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.FetchSubPhase.HitContext;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.search.fetch.subphase.highlight.DefaultHighlighter;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.jspecify.annotations.Nullable;

/**
 * Adds our spans to the fields that are highlighted without a {@code type}. It runs after
 * Elasticsearch has highlighted them, and leaves alone those that have no span.
 */
public final class OrdinaryHighlightPhase implements FetchSubPhase {
  /** Elasticsearch highlights no other field that a pattern matches. */
  private static final Set<String> TYPES_OF_PATTERNS =
      Set.of("text", "keyword", "match_only_text", "pattern_text");

  private final NodeState node;

  public OrdinaryHighlightPhase(NodeState node) {
    this.node = node;
  }

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    if (context.highlight() == null || !Fetch.mayHaveClauses(node, context)) {
      return null;
    }
    Fetch fetch = Fetch.of(node, context);
    if (context.highlight().fields().stream()
        .allMatch(field -> fetch.clausesFor(field.fieldOptions()).isEmpty())) {
      return null;
    }
    List<OrdinaryField> fields = new ArrayList<>();
    settingsByField(context)
        .forEach(
            (name, settings) -> {
              // Some types of field, such as semantic_text, have a highlighter of their own.
              String usual =
                  context.getSearchExecutionContext().getFieldType(name).getDefaultHighlighter();
              if (settings.fieldOptions().highlighterType() == null
                  && usual.equals(DefaultHighlighter.NAME)) {
                fields.add(new OrdinaryField(name, settings, context, fetch));
              }
            });
    return new FetchSubPhaseProcessor() {
      @Override
      public void setNextReader(LeafReaderContext leaf) {}

      /** Elasticsearch's own phase has asked for these fields already. */
      @Override
      public StoredFieldsSpec storedFieldsSpec() {
        return StoredFieldsSpec.NO_REQUIREMENTS;
      }

      @Override
      public void process(HitContext hit) throws IOException {
        Map<String, HighlightField> highlights = new HashMap<>(hit.hit().getHighlightFields());
        boolean changed = false;
        for (OrdinaryField field : fields) {
          HighlightField marked = field.highlight(hit);
          if (marked != null) {
            highlights.put(marked.name(), marked);
            changed = true;
          }
        }
        if (changed) {
          hit.hit().highlightFields(highlights);
        }
      }
    };
  }

  /** As Elasticsearch expands the request's names: the last that takes a field in counts. */
  private static Map<String, SearchHighlightContext.Field> settingsByField(FetchContext context) {
    SearchExecutionContext shard = context.getSearchExecutionContext();
    Map<String, SearchHighlightContext.Field> fields = new LinkedHashMap<>();
    for (SearchHighlightContext.Field settings : context.highlight().fields()) {
      for (String name : shard.getMatchingFieldNames(settings.field())) {
        if (!settings.field().contains("*")
            || TYPES_OF_PATTERNS.contains(shard.getFieldType(name).typeName())) {
          fields.put(name, settings);
        }
      }
    }
    return fields;
  }

  private static final class OrdinaryField {
    private final String name;
    private final SearchHighlightContext.Field settings;
    private final FetchContext context;
    private final Fetch fetch;

    /** The field's highlighter, for each nested path that a hit has had. */
    private final Map<String, Optional<FieldHighlighter>> prepared = new HashMap<>();

    private @Nullable BuiltInMarks builtIn;

    OrdinaryField(
        String name, SearchHighlightContext.Field settings, FetchContext context, Fetch fetch) {
      this.name = name;
      this.settings = settings;
      this.context = context;
      this.fetch = fetch;
    }

    @Nullable HighlightField highlight(HitContext hit) throws IOException {
      MappedFieldType type = context.getSearchExecutionContext().getFieldType(name);
      Optional<FieldHighlighter> ours =
          prepared.computeIfAbsent(
              Objects.toString(NestedScopes.of(hit.hit()), ""),
              unused ->
                  FieldHighlighter.prepare(
                      name, settings, hit.hit(), context.getSearchExecutionContext(), fetch));
      return ours.isEmpty()
          ? null
          : ours.get()
              .highlight(
                  name,
                  hit,
                  type,
                  values -> {
                    if (!hit.hit().getHighlightFields().containsKey(name)) {
                      return List.of();
                    }
                    builtIn =
                        builtIn == null
                            ? new BuiltInMarks(type, settings.fieldOptions(), context)
                            : builtIn;
                    return builtIn.in(hit, values, fetch);
                  });
    }
  }
}
