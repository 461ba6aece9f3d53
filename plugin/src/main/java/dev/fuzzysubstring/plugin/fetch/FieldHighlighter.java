package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.plugin.field.MappedText;
import dev.fuzzysubstring.plugin.field.TextResolver;
import dev.fuzzysubstring.plugin.mapper.Origin;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.rescorer.highlight.Fragmenter;
import dev.fuzzysubstring.rescorer.highlight.Mark;
import dev.fuzzysubstring.rescorer.highlight.Marked;
import dev.fuzzysubstring.rescorer.highlight.PlainValues;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import java.io.IOException;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOFunction;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.lucene.search.uhighlight.BoundedBreakIteratorScanner;
import org.elasticsearch.search.SearchHit;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightBuilder;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightUtils;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;
import org.elasticsearch.xcontent.Text;
import org.jspecify.annotations.Nullable;

/**
 * Highlights one field, for all hits of a fetch.
 *
 * @param plain whether fragments are of the text as a person reads it
 */
record FieldHighlighter(
    MappedText text,
    List<Clause> clauses,
    Fragmenter fragmenter,
    int noMatchSize,
    boolean plain,
    Fetch fetch) {

  /** Empty for a field without text to read, unless the request names it for our own type. */
  static Optional<FieldHighlighter> prepare(
      String name,
      SearchHighlightContext.Field settings,
      SearchHit hit,
      SearchExecutionContext shard,
      Fetch fetch) {
    FieldOptions options = settings.fieldOptions();
    boolean ordinary = options.highlighterType() == null;
    if (!ordinary) {
      requireValid(options);
    }
    boolean byPattern = settings.field().contains("*");
    MappedText text;
    try {
      text = TextResolver.resolveFor(hit, byPattern ? name : settings.field(), shard);
    } catch (IllegalArgumentException noText) {
      if (byPattern || ordinary) {
        return Optional.empty();
      }
      throw noText;
    }
    // Multi-fields share their values. As a rule only the parent is marked, and not each of them
    // again.
    boolean marksAll =
        text.name().equals(text.root())
            || !(byPattern
                || (ordinary && options.requireFieldMatch() && options.matchedFields() == null));
    List<Clause> clauses =
        fetch.clausesFor(options).stream()
            .filter(clause -> marksAll || text.name().equals(clause.text().name()))
            .filter(
                clause ->
                    !options.requireFieldMatch()
                        || clause.text().root().equals(text.root())
                        || isMatchedField(clause, options, shard))
            .toList();
    boolean words = shard.getFieldType(name).getTextSearchInfo().isTokenized();
    // Without a span, an ordinary field keeps the opening that Elasticsearch gave it.
    return Optional.of(
        new FieldHighlighter(
            text,
            clauses,
            fragmenter(options, ordinary, words),
            ordinary ? 0 : options.noMatchSize(),
            !ordinary && wantsPlainText(options),
            fetch));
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

  /**
   * Null if there is nothing to show.
   *
   * @param others gives what other queries mark in the values, and may add to those. It is asked
   *     only if there is something to show.
   */
  @Nullable HighlightField highlight(
      String name,
      FetchSubPhase.HitContext hit,
      MappedFieldType type,
      IOFunction<List<BytesRef>, List<Marked>> others)
      throws IOException {
    if (!text.belongsTo(hit.hit()) || (clauses.isEmpty() && noMatchSize <= 0)) {
      return null;
    }
    // Elasticsearch loads the source for a highlighted field unless that is stored.
    List<BytesRef> values = fetch.values(hit, text, !type.isStored());
    List<Occurrence> spans = new ArrayList<>();

    try (fetch) {
      for (Clause clause : clauses) {
        fetch
            .spans(clause, values, fragmenter.mark() == Mark.MATCHES)
            .forEach(span -> spans.add(span.occurrence()));
      }
    }
    if (spans.isEmpty() && noMatchSize <= 0) {
      return null;
    }
    List<String> fragments =
        plain ? plainFragments(values, spans) : fragments(values, spans, others);
    fragments.forEach(fetch::keep);
    return fragments.isEmpty()
        ? null
        : new HighlightField(name, fragments.stream().map(Text::new).toArray(Text[]::new));
  }

  private List<String> fragments(
      List<BytesRef> values,
      List<Occurrence> spans,
      IOFunction<List<BytesRef>, List<Marked>> others)
      throws IOException {
    boolean markup = clauses.stream().anyMatch(clause -> clause.sought().unit().stripsMarkup());
    List<BytesRef> shown = new ArrayList<>(values);
    List<Marked> marks = others.apply(shown);
    return fragmenter.highlight(shown, spans, marks, markup, noMatchSize, fetch.guard());
  }

  private List<String> plainFragments(List<BytesRef> values, List<Occurrence> spans) {
    try (Budget budget = new Budget(fetch.guard())) {
      PlainValues read = PlainValues.of(values, spans, budget);
      return fragmenter.highlight(
          read.values(), read.spans(), List.of(), false, noMatchSize, fetch.guard());
    }
  }

  private static boolean wantsPlainText(FieldOptions options) {
    String asked =
        String.valueOf(
            options.options() == null
                ? false
                : options.options().getOrDefault("plain_text", false));
    if (!asked.equals("true") && !asked.equals("false")) {
      throw new IllegalArgumentException("[plain_text] must be true or false, got [" + asked + "]");
    }
    return asked.equals("true");
  }

  private static void requireValid(FieldOptions options) {
    Map<String, Object> extra = options.options() == null ? Map.of() : options.options();
    if (!Set.of("mark", "plain_text").containsAll(extra.keySet())) {
      throw new IllegalArgumentException(
          "the highlighter's [options] accept only [mark] and [plain_text], got " + extra.keySet());
    }
    if (options.fragmentCharSize() < 0 || options.numberOfFragments() < 0) {
      throw new IllegalArgumentException(
          "[fragment_size] and [number_of_fragments] must be 0 or more");
    }
    if (options.preTags().length == 0 || options.postTags().length == 0) {
      throw new IllegalArgumentException("[pre_tags] and [post_tags] must each have a tag");
    }
  }

  private static Fragmenter fragmenter(FieldOptions options, boolean ordinary, boolean words) {
    Object asked =
        ordinary || options.options() == null
            ? "span"
            : options.options().getOrDefault("mark", "span");
    Mark mark = Names.parse("mark", String.valueOf(asked), Mark.class);
    // Elasticsearch never cuts a keyword.
    int size = ordinary && !words ? Integer.MAX_VALUE : options.fragmentCharSize();
    var encoder =
        "html".equals(options.encoder())
            ? HighlightUtils.Encoders.HTML
            : HighlightUtils.Encoders.DEFAULT;
    return new Fragmenter(
        mark,
        options.preTags()[0],
        options.postTags()[0],
        encoder::encodeText,
        size,
        ordinary,
        ordinary && words ? boundaries(options) : null,
        Math.max(0, options.numberOfFragments()),
        options.scoreOrdered());
  }

  /** The boundaries that the default highlighter cuts at, if the request asks for them. */
  private static @Nullable BreakIterator boundaries(FieldOptions options) {
    Locale locale = Objects.requireNonNullElse(options.boundaryScannerLocale(), Locale.ROOT);
    if (options.boundaryScannerType() == HighlightBuilder.BoundaryScannerType.WORD) {
      return BreakIterator.getWordInstance(locale);
    } else if (options.fragmentCharSize() <= 0) {
      return BreakIterator.getSentenceInstance(locale);
    }
    return options.boundaryScannerType() == null
        ? null
        : BoundedBreakIteratorScanner.getSentence(locale, options.fragmentCharSize());
  }
}
