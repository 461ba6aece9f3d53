package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.field.MappedText;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.request.SubstringExtBuilder;
import dev.fuzzysubstring.plugin.shard.Accounts;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.plugin.shard.ClauseQuery;
import dev.fuzzysubstring.plugin.shard.RunningTotal;
import dev.fuzzysubstring.plugin.shard.SubstringRescoreContext;
import dev.fuzzysubstring.rescorer.highlight.Fragmenter;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.matching.PatternList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase.HitContext;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.elasticsearch.search.rescore.RescoreContext;
import org.jspecify.annotations.Nullable;

/** One fetch phase: its clauses, and what has been read and found in the hit that it is at. */
final class Fetch implements AutoCloseable {

  /** A span of a clause, and for a list, the position of its entry. */
  record Span(Clause clause, int entry, CompiledPattern pattern, Occurrence occurrence) {}

  private record Finding(List<BytesRef> values, boolean aligned, List<Span> spans) {}

  /** What a span, or each of its pieces, takes as a map, and again in the response. */
  private static final int BYTES_PER_SPAN = 1000;

  private final Guard guard;
  private final RunningTotal memory;
  private final DocumentMatcher matcher;
  private final List<Clause> clauses = new ArrayList<>();

  private @Nullable HitContext hit;
  private final Map<FieldText, List<BytesRef>> values = new HashMap<>();
  private final IdentityHashMap<Clause, Finding> findings = new IdentityHashMap<>();

  /**
   * Finds the request's clauses again, since the fetch phase may run apart from the query phase.
   */
  Fetch(FetchContext context, Accounts accounts) {
    guard = accounts.fetchGuard(context.getSearchExecutionContext().searcher());
    matcher = new DocumentMatcher(Host.uncounted(guard));
    memory = new RunningTotal(guard);
    if (context.parsedQuery() != null) {
      clauses.addAll(ClauseQuery.clausesOf(context.parsedQuery().query()));
    }
    for (RescoreContext rescorer : context.rescore()) {
      if (rescorer instanceof SubstringRescoreContext ours) {
        clauses.addAll(ours.clauses());
      }
      rescorer
          .getParsedQueries()
          .forEach(query -> clauses.addAll(ClauseQuery.clausesOf(query.query())));
    }
    if (context.getSearchExt(Names.PLUGIN) instanceof SubstringExtBuilder ext) {
      clauses.addAll(ext.bind(context.getSearchExecutionContext(), memory));
    }
  }

  /** Those of the query, then the rescorers, then {@code ext}. */
  List<Clause> clauses() {
    return clauses;
  }

  /** Those that a highlighter with these settings looks for. */
  List<Clause> clausesFor(SearchHighlightContext.FieldOptions options) {
    return options.highlightQuery() == null
        ? clauses
        : ClauseQuery.clausesOf(options.highlightQuery());
  }

  Guard guard() {
    return guard;
  }

  RunningTotal memory() {
    return memory;
  }

  /** Moves on to the hit, if it is a new one, and reads a field of it at most once. */
  List<BytesRef> values(HitContext hit, MappedText text, boolean sourceLoaded) throws IOException {
    if (hit != this.hit) {
      this.hit = hit;
      values.clear();
      findings.clear();
    }
    List<BytesRef> read = values.get(text.forSpans());
    if (read == null) {
      read = text.valuesOf(hit, sourceLoaded, guard);
      values.put(text.forSpans(), read);
    }
    return read;
  }

  /** A clause's spans in values of the present hit; the best one even if it asks for none. */
  List<Span> spans(Clause clause, List<BytesRef> values, boolean aligned) {
    Finding finding = findings.get(clause);
    if (finding == null || (aligned && !finding.aligned) || !finding.values.equals(values)) {
      guard.checkpoint();
      List<Span> spans = new ArrayList<>();
      ObjIntConsumer<CompiledPattern> finder =
          (pattern, entry) -> {
            List<Occurrence> found =
                matcher.find(pattern, values, Math.max(1, clause.maxMatches()), aligned);
            memory.add(
                found.stream()
                    .mapToLong(
                        span ->
                            (long) BYTES_PER_SPAN * span.pieces().size()
                                + (long) Fragmenter.BYTES_PER_CHAR * span.text().length())
                    .sum());
            found.forEach(span -> spans.add(new Span(clause, entry, pattern, span)));
          };
      if (clause.sought() instanceof PatternList list) {
        matcher.matching(list, values).forEach(entry -> finder.accept(list.pattern(entry), entry));
      } else {
        finder.accept((CompiledPattern) clause.sought(), 0);
      }
      finding = new Finding(values, aligned, spans);
      findings.put(clause, finding);
    }
    return finding.spans;
  }

  /** Releases the folded text that calls of {@link #spans} have shared. It can be used again. */
  @Override
  public void close() {
    matcher.close();
  }
}
