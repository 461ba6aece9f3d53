package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.rescorer.highlight.Marked;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.Randomness;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.subphase.highlight.DefaultHighlighter;
import org.elasticsearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightBuilder;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext;

/**
 * Where Elasticsearch's default highlighter marks a field. It gives no offsets, so it is asked for
 * whole values, with a tag that no text has.
 */
final class BuiltInMarks {
  private static final int BYTES_PER_TAG = 120;

  /** A noncharacter and a few private ones: short, since a value may have a match in every word. */
  private final String tag =
      "\uFFFF" + new String(Randomness.get().ints(3, 0xE000, 0xF900).toArray(), 0, 3);

  private final Pattern tags = Pattern.compile(tag, Pattern.LITERAL);
  private final Highlighter highlighter = new DefaultHighlighter();
  private final Map<String, Object> cache = new HashMap<>();
  private final SearchHighlightContext.Field settings;
  private final MappedFieldType type;
  private final Query query;
  private final FetchContext context;

  BuiltInMarks(
      MappedFieldType type, SearchHighlightContext.FieldOptions options, FetchContext context)
      throws IOException {
    HighlightBuilder.Field whole =
        new HighlightBuilder.Field(type.name())
            .numOfFragments(0)
            .preTags(tag)
            .postTags(tag)
            .requireFieldMatch(options.requireFieldMatch())
            .maxAnalyzedOffset(options.maxAnalyzedOffset());
    if (options.matchedFields() != null) {
      whole.matchedFields(options.matchedFields().toArray(String[]::new));
    }
    this.settings =
        new HighlightBuilder()
            .field(whole)
            .build(context.getSearchExecutionContext())
            .fields()
            .iterator()
            .next();
    this.type = type;
    this.query =
        options.highlightQuery() == null ? context.parsedQuery().query() : options.highlightQuery();
    this.context = context;
  }

  /**
   * Goes by the values' text, since Elasticsearch may read them in another order. One that it reads
   * as another text is added to them.
   */
  List<Marked> in(FetchSubPhase.HitContext hit, List<BytesRef> values, Fetch fetch)
      throws IOException {
    HighlightField field =
        highlighter.highlight(
            new FieldHighlightContext(type.name(), settings, type, context, hit, query, cache));
    if (field == null) {
      return List.of();
    }
    fetch.keep(
        BYTES_PER_TAG
            * Stream.of(field.fragments())
                .flatMap(fragment -> tags.matcher(fragment.string()).results())
                .count());
    Map<String, String[]> byText = new LinkedHashMap<>();
    for (var fragment : field.fragments()) {
      String[] runs = tags.split(Utf8.decode(Utf8.encode(fragment.string())), -1);
      byText.put(String.join("", runs), runs);
    }
    Set<String> unplaced = new LinkedHashSet<>(byText.keySet());
    List<Marked> marks = new ArrayList<>();
    for (int index = 0; index < values.size() || !unplaced.isEmpty(); index++) {
      if (index == values.size()) {
        values.add(Utf8.encode(unplaced.iterator().next()));
      }
      int start = 0;
      // It takes a NUL for the end of a value.
      for (String part : Utf8.decode(values.get(index)).split("\0", -1)) {
        String[] runs = runsOf(part, byText, unplaced);
        for (int k = 0, at = start; k < runs.length; at += runs[k++].length()) {
          if (k % 2 == 1) {
            marks.add(Marked.byAnotherQuery(index, at, at + runs[k].length()));
          }
        }
        start += part.length() + 1;
      }
      unplaced.remove(Utf8.decode(values.get(index)));
    }
    return marks;
  }

  /** The unmarked and the marked runs of a value, in turns. */
  private String[] runsOf(String value, Map<String, String[]> byText, Set<String> unplaced) {
    // It drops a paragraph separator at the end.
    String shown = byText.containsKey(value) ? value : value.replaceFirst("\u2029\\z", "");
    // It shows a keyword as its normalizer leaves it, and marks all of it or nothing.
    TextSearchInfo search = type.getTextSearchInfo();
    boolean normalized = !byText.containsKey(shown) && !search.isTokenized();
    shown =
        normalized ? search.searchAnalyzer().normalize(type.name(), value).utf8ToString() : shown;
    unplaced.remove(shown);
    return normalized && byText.containsKey(shown)
        ? new String[] {"", value}
        : byText.getOrDefault(shown, new String[0]);
  }
}
