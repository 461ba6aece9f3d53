package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.field.MappedText;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.request.NodeState;
import dev.fuzzysubstring.plugin.request.SubstringExtBuilder;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.plugin.shard.ClauseQuery;
import dev.fuzzysubstring.plugin.shard.ShardSearch;
import dev.fuzzysubstring.plugin.shard.SubstringRescoreContext;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.highlight.Fragmenter;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase.HitContext;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.elasticsearch.search.rescore.RescoreContext;
import org.jspecify.annotations.Nullable;

/** One fetch phase: its clauses, and what has been read and found in the hit that it is at. */
final class Fetch implements AutoCloseable {

  /** A span of a clause, and the position of its entry. */
  record Span(Clause clause, int entry, Occurrence occurrence) {}

  private record Finding(List<BytesRef> values, boolean aligned, List<Span> spans) {}

  private final FetchContext context;
  private final ShardSearch search;
  private final Driver driver;
  private final List<Clause> clauses = new ArrayList<>();

  /** The fields that the clauses read, by their stores. */
  private final Map<Object, Set<FieldText>> stores = new HashMap<>();

  private @Nullable HitContext hit;
  private final Map<FieldText, List<BytesRef>> values = new HashMap<>();
  private final IdentityHashMap<Clause, Finding> findings = new IdentityHashMap<>();

  /** Lets spans and highlights share one fetch, since Elasticsearch gives them no common place. */
  static Fetch of(NodeState node, FetchContext context) {
    ShardSearch search = node.searches().of(context.getSearchExecutionContext().searcher());
    if (search.fetch.get() instanceof Fetch latest && latest.context.equals(context)) {
      return latest;
    }
    Fetch fetch = new Fetch(context, search);
    search.fetch.set(fetch);
    return fetch;
  }

  /** False for most searches of a node, which have no clause of ours. */
  static boolean mayHaveClauses(NodeState node, FetchContext context) {
    return node.searches().find(context.getSearchExecutionContext().searcher()) != null
        || context.getSearchExt(Names.PLUGIN) != null;
  }

  /**
   * Finds the request's clauses again, since the fetch phase may run apart from the query phase.
   */
  private Fetch(FetchContext context, ShardSearch search) {
    this.context = context;
    this.search = search;
    driver = search.hitsDriver();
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
      clauses.addAll(ext.bind(context.getSearchExecutionContext(), search));
    }
    clauses.forEach(clause -> storeOf(clause.text()));
  }

  /** The clauses of the query, then the rescorers, then {@code ext}. */
  List<Clause> clauses() {
    return clauses;
  }

  /** The clauses that a highlighter with these settings looks for. */
  List<Clause> clausesFor(SearchHighlightContext.FieldOptions options) {
    return options.highlightQuery() == null
        ? clauses
        : ClauseQuery.clausesOf(options.highlightQuery());
  }

  Guard guard() {
    return driver.host().guard();
  }

  /** Charges a text of the response. JSON spells some characters out in six bytes. */
  void keep(String text) {
    long escaped =
        text.chars().filter(next -> next < ' ' || Character.isSurrogate((char) next)).count();
    keep((long) Fragmenter.BYTES_PER_CHAR * text.length() + 12 * escaped);
  }

  /** Charges a part of the response, which stays until the search ends. */
  void keep(long bytes) {
    search.keep(bytes);
  }

  /** Moves on to the hit, if it is a new one, and reads each store of it at most once. */
  List<BytesRef> values(HitContext hit, MappedText text, boolean sourceLoaded) throws IOException {
    if (hit != this.hit) {
      this.hit = hit;
      values.clear();
      findings.clear();
    }
    if (!values.containsKey(text.forSpans())) {
      List<FieldText> fields = List.copyOf(storeOf(text));
      List<List<BytesRef>> columns = text.valuesOf(hit, fields, sourceLoaded, guard());
      IntStream.range(0, fields.size())
          .forEach(k -> values.putIfAbsent(fields.get(k), columns.get(k)));
    }
    return values.getOrDefault(text.forSpans(), List.of());
  }

  /** The fields that are read together with this one, which becomes one of them. */
  private Set<FieldText> storeOf(MappedText text) {
    Set<FieldText> fields =
        stores.computeIfAbsent(text.forSpans().store(), unused -> new HashSet<>());
    fields.add(text.forSpans());
    return fields;
  }

  /** A clause's spans in values of the present hit; the best one even if it asks for none. */
  List<Span> spans(Clause clause, List<BytesRef> values, boolean aligned) {
    Finding finding = findings.get(clause);
    if (finding == null || (aligned && !finding.aligned) || !finding.values.equals(values)) {
      guard().checkpoint();
      List<Span> spans = new ArrayList<>();
      driver
          .matcher()
          .find(
              clause.sought(),
              values,
              Math.max(1, clause.maxMatches()),
              aligned,
              (found, entry) -> {
                keep(found.stream().mapToLong(Occurrence::bytes).sum());
                found.forEach(span -> spans.add(new Span(clause, entry, span)));
              });
      finding = new Finding(values, aligned, spans);
      findings.put(clause, finding);
    }
    return finding.spans;
  }

  /** Releases the folded text that calls of {@link #spans} have shared. It can be used again. */
  @Override
  public void close() {
    driver.matcher().close();
  }
}
