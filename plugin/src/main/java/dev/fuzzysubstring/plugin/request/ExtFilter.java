package dev.fuzzysubstring.plugin.request;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.elasticsearch.action.ActionListener;
import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.ActionResponse;
import org.elasticsearch.action.search.MultiSearchRequest;
import org.elasticsearch.action.search.SearchRequest;
import org.elasticsearch.action.support.ActionFilter;
import org.elasticsearch.action.support.ActionFilterChain;
import org.elasticsearch.search.SearchExtBuilder;
import org.elasticsearch.tasks.Task;
import org.elasticsearch.tasks.TaskId;

/**
 * Checks the {@code ext} section as each search starts, so that an item of _msearch fails alone.
 * And hands it on to the searches that Elasticsearch makes for the inner hits of {@code collapse}.
 */
public final class ExtFilter implements ActionFilter {
  private final Map<TaskId, SearchExtBuilder> collapsing = new ConcurrentHashMap<>();
  private final Supplier<String> nodeId;

  public ExtFilter(Supplier<String> nodeId) {
    this.nodeId = nodeId;
  }

  /** This filter runs last, after security has let the request in. */
  @Override
  public int order() {
    return Integer.MAX_VALUE;
  }

  @Override
  public <Q extends ActionRequest, R extends ActionResponse> void apply(
      Task task,
      String action,
      Q request,
      ActionListener<R> listener,
      ActionFilterChain<Q, R> chain) {
    ActionListener<R> next = listener;
    if (request instanceof MultiSearchRequest groups
        && collapsing.containsKey(request.getParentTask())) {
      List<SearchExtBuilder> ext =
          Stream.ofNullable(collapsing.get(request.getParentTask())).toList();
      groups.requests().forEach(group -> group.source().ext(ext));
    } else if (request instanceof SearchRequest search && search.source() != null) {
      for (SearchExtBuilder ext : search.source().ext()) {
        if (ext instanceof SubstringExtBuilder ours) {
          ours.check();
          if (search.source().collapse() != null) {
            TaskId id = new TaskId(nodeId.get(), task.getId());
            collapsing.put(id, ours);
            next = ActionListener.runBefore(listener, () -> collapsing.remove(id));
          }
        }
      }
    }
    chain.proceed(task, action, request, next);
  }
}
