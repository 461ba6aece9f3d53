package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.plugin.FuzzySubstringPlugin;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.plugin.shard.RunningTotal;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.elasticsearch.xcontent.Text;
import org.jspecify.annotations.Nullable;

/** Marks the spans of the request's clauses. */
public final class SubstringHighlighter implements Highlighter {
  /** What all fields and hits of one fetch share. */
  record Fetch(
      List<Clause> clauses,
      RunningTotal memory,
      Map<List<String>, Optional<FieldHighlighter>> fields) {}

  @Override
  public boolean canHighlight(MappedFieldType type) {
    return true;
  }

  @Override
  public @Nullable HighlightField highlight(FieldHighlightContext context) throws IOException {
    Fetch fetch =
        (Fetch)
            context.cache.computeIfAbsent(
                FuzzySubstringPlugin.NAME,
                unused ->
                    new Fetch(
                        RequestClauses.of(context.context),
                        new RunningTotal(context.context.getSearchExecutionContext()),
                        new HashMap<>()));
    // A field can be named twice, by an alias or a pattern, each time with its own settings.
    Optional<FieldHighlighter> field =
        fetch.fields.computeIfAbsent(
            List.of(context.field.field(), context.fieldName),
            unused -> FieldHighlighter.prepare(context, fetch));
    List<String> fragments = field.isPresent() ? field.get().fragments(context) : List.of();
    return fragments.isEmpty()
        ? null
        : new HighlightField(
            context.fieldName, fragments.stream().map(Text::new).toArray(Text[]::new));
  }
}
