package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.plugin.FuzzySubstringPlugin;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.elasticsearch.xcontent.Text;
import org.jspecify.annotations.Nullable;

/** Marks the spans of the request's clauses. */
public final class SubstringHighlighter implements Highlighter {
  @Override
  public boolean canHighlight(MappedFieldType type) {
    return true;
  }

  @Override
  public @Nullable HighlightField highlight(FieldHighlightContext context) throws IOException {
    // A field can be named twice, by an alias or a pattern, each time with its own settings.
    String key = FuzzySubstringPlugin.NAME + "/" + context.field.field() + "/" + context.fieldName;
    Optional<?> prepared =
        (Optional<?>)
            context.cache.computeIfAbsent(key, unused -> FieldHighlighter.prepare(context));
    List<String> fragments =
        prepared.isPresent() ? ((FieldHighlighter) prepared.get()).fragments(context) : List.of();
    return fragments.isEmpty()
        ? null
        : new HighlightField(
            context.fieldName, fragments.stream().map(Text::new).toArray(Text[]::new));
  }
}
