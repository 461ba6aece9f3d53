package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.shard.Searches;
import org.apache.lucene.util.SetOnce;

/** What a request needs from the node that it is on. */
public final class NodeState {
  private final Limits limits;
  private final SetOnce<Searches> searches = new SetOnce<>();

  public NodeState(Limits limits) {
    this.limits = limits;
  }

  /** Is called as the node is put together, which is before any search. */
  public void start(Searches started) {
    searches.set(started);
  }

  public Limits limits() {
    return limits;
  }

  public Searches searches() {
    return searches.get();
  }
}
