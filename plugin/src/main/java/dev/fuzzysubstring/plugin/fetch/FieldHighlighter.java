package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.plugin.field.MappedText;
import dev.fuzzysubstring.plugin.field.TextResolver;
import dev.fuzzysubstring.plugin.mapper.Origin;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.plugin.shard.ClauseQuery;
import dev.fuzzysubstring.rescorer.highlight.Fragmenter;
import dev.fuzzysubstring.rescorer.highlight.Mark;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightUtils;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;

/** Highlights one field, for all hits of a fetch. */
record FieldHighlighter(
    MappedText text, List<Clause> clauses, Fragmenter fragmenter, int noMatchSize, Fetch fetch) {

  /** Empty for a field that a pattern matched, but that has no text to read. */
  static Optional<FieldHighlighter> prepare(FieldHighlightContext context, Fetch fetch) {
    SearchExecutionContext shard = context.context.getSearchExecutionContext();
    FieldOptions options = context.field.fieldOptions();
    Fragmenter fragmenter = fragmenter(options);
    boolean byPattern = context.field.field().contains("*");
    MappedText text;
    try {
      text =
          TextResolver.resolveFor(
              context.hitContext.hit(),
              byPattern ? context.fieldName : context.field.field(),
              shard);
    } catch (IllegalArgumentException noText) {
      if (byPattern) {
        return Optional.empty();
      }
      throw noText;
    }
    List<Clause> all =
        options.highlightQuery() == null
            ? fetch.clauses()
            : ClauseQuery.clausesOf(options.highlightQuery());
    // Multi-fields share their values. A pattern marks only the parent, and not each of them again.
    boolean marksAll = !byPattern || text.name().equals(text.root());
    List<Clause> clauses =
        all.stream()
            .filter(clause -> marksAll || text.name().equals(clause.text().name()))
            .filter(
                clause ->
                    !options.requireFieldMatch()
                        || clause.text().root().equals(text.root())
                        || isMatchedField(clause, options, shard))
            .toList();
    return Optional.of(
        new FieldHighlighter(text, clauses, fragmenter, options.noMatchSize(), fetch));
  }

  private static boolean isMatchedField(
      Clause clause, FieldOptions options, SearchExecutionContext shard) {
    return options.matchedFields() != null
        && options.matchedFields().stream()
            .filter(shard::isFieldMapped)
            .anyMatch(
                field ->
                    Origin.rootOf(shard.getFieldType(field).name(), shard)
                        .equals(clause.text().root()));
  }

  List<String> fragments(FieldHighlightContext context) throws IOException {
    if (!text.belongsTo(context.hitContext.hit()) || (clauses.isEmpty() && noMatchSize <= 0)) {
      return List.of();
    }
    // Elasticsearch loads the source for a highlighted field unless that is stored.
    List<BytesRef> values = fetch.values(context.hitContext, text, !context.fieldType.isStored());
    List<Occurrence> spans = new ArrayList<>();

    for (Clause clause : clauses) {
      List<Occurrence> found = fetch.spans(clause, values, fragmenter.mark() == Mark.MATCHES);
      fetch
          .memory()
          .add(
              Fragmenter.BYTES_PER_CHAR
                  * found.stream().mapToLong(span -> span.text().length()).sum());
      spans.addAll(found);
    }
    if (spans.isEmpty() && noMatchSize <= 0) {
      return List.of();
    }
    boolean markup = clauses.stream().anyMatch(clause -> clause.pattern().unit().stripsMarkup());
    List<String> fragments =
        fragmenter.highlight(values, spans, markup, noMatchSize, fetch.guard());
    fetch
        .memory()
        .add(Fragmenter.BYTES_PER_CHAR * fragments.stream().mapToLong(String::length).sum());
    return fragments;
  }

  private static Fragmenter fragmenter(FieldOptions options) {
    Map<String, Object> extra = options.options() == null ? Map.of() : options.options();
    if (!Set.of("mark").containsAll(extra.keySet())) {
      throw new IllegalArgumentException(
          "the highlighter's [options] accept only [mark], got " + extra.keySet());
    }
    if (options.fragmentCharSize() < 0 || options.numberOfFragments() < 0) {
      throw new IllegalArgumentException(
          "[fragment_size] and [number_of_fragments] must be 0 or more");
    }
    if (options.preTags().length == 0 || options.postTags().length == 0) {
      throw new IllegalArgumentException("[pre_tags] and [post_tags] must each have a tag");
    }
    Mark mark = Names.parse("mark", String.valueOf(extra.getOrDefault("mark", "span")), Mark.class);
    var encoder =
        "html".equals(options.encoder())
            ? HighlightUtils.Encoders.HTML
            : HighlightUtils.Encoders.DEFAULT;
    return new Fragmenter(
        mark,
        options.preTags()[0],
        options.postTags()[0],
        encoder::encodeText,
        options.fragmentCharSize(),
        options.numberOfFragments(),
        options.scoreOrdered());
  }
}
