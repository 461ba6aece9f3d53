package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.plugin.field.NestedScopes;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.request.NodeState;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.jspecify.annotations.Nullable;

/** Marks the spans of the request's clauses. */
public final class SubstringHighlighter implements Highlighter {
  /** What all fields and hits of one fetch share. */
  private record Prepared(Fetch fetch, Map<List<String>, Optional<FieldHighlighter>> fields) {}

  private final NodeState node;

  public SubstringHighlighter(NodeState node) {
    this.node = node;
  }

  @Override
  public boolean canHighlight(MappedFieldType type) {
    return true;
  }

  @Override
  public @Nullable HighlightField highlight(FieldHighlightContext context) throws IOException {
    Prepared prepared =
        (Prepared)
            context.cache.computeIfAbsent(
                Names.PLUGIN,
                unused -> new Prepared(Fetch.of(node, context.context), new HashMap<>()));
    // A field can be named twice, by an alias or a pattern, each time with its own settings.
    Optional<FieldHighlighter> field =
        prepared.fields.computeIfAbsent(
            List.of(
                context.field.field(),
                context.fieldName,
                Objects.toString(NestedScopes.of(context.hitContext.hit()), "")),
            unused ->
                FieldHighlighter.prepare(
                    context.fieldName,
                    context.field,
                    context.hitContext.hit(),
                    context.context.getSearchExecutionContext(),
                    prepared.fetch));
    return field.isEmpty()
        ? null
        : field
            .get()
            .highlight(
                context.fieldName, context.hitContext, context.fieldType, values -> List.of());
  }
}
