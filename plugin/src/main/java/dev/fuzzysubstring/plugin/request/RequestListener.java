package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.shard.ShardSearch;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.elasticsearch.action.admin.indices.validate.query.ShardValidateQueryRequest;
import org.elasticsearch.action.admin.indices.validate.query.ValidateQueryAction;
import org.elasticsearch.action.explain.ExplainRequest;
import org.elasticsearch.action.explain.TransportExplainAction;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.internal.AliasFilter;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.transport.TransportInterceptor;
import org.elasticsearch.transport.TransportRequest;
import org.elasticsearch.transport.TransportRequestHandler;

/** Tells the clauses of a request where they stand, and a search when its phases start and end. */
public final class RequestListener implements SearchOperationListener, TransportInterceptor {
  private final NodeState node;

  public RequestListener(NodeState node) {
    this.node = node;
  }

  @Override
  public void onPreQueryPhase(SearchContext context) {
    start(context, true);
  }

  @Override
  public void onQueryPhase(SearchContext context, long nanos) {
    Optional.ofNullable(node.searches().find(context.searcher()))
        .ifPresent(search -> search.finishQuerying(context));
  }

  @Override
  public void onPreFetchPhase(SearchContext context) {
    start(context, false);
  }

  /** {@code _explain} and {@code _validate} run no phase that a listener hears of. */
  @Override
  public <T extends TransportRequest> TransportRequestHandler<T> interceptHandler(
      String action,
      Executor executor,
      boolean forceExecution,
      TransportRequestHandler<T> handler) {
    if (!action.startsWith(TransportExplainAction.TYPE.name())
        && !action.startsWith(ValidateQueryAction.NAME)) {
      return handler;
    }
    return (request, channel, task) -> {
      if (request instanceof ExplainRequest explain) {
        Places.mark(
            explain.query(),
            Objects.requireNonNullElse(explain.filteringAlias(), AliasFilter.EMPTY));
      } else if (request instanceof ShardValidateQueryRequest validate) {
        Places.mark(validate.query(), validate.filteringAliases());
      }
      handler.messageReceived(request, channel, task);
    };
  }

  private void start(SearchContext context, boolean querying) {
    // The clauses of ext are built only as hits are fetched.
    ShardSearch search =
        context.getSearchExt(Names.PLUGIN) != null
            ? node.searches().of(context.searcher())
            : node.searches().find(context.searcher());
    if (search != null) {
      search.start(context, querying, Places.ofSearch(context.request()));
    }
  }
}
