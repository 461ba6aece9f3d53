package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.plugin.shard.Accounts;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.elasticsearch.search.fetch.FetchContext;

/** Lets spans and highlights share one {@link Fetch}: Elasticsearch gives them no common place. */
public final class Fetches {
  private final Accounts accounts;

  /** Weak on both sides, so that a fetch lives no longer than those who use it. */
  private final Map<FetchContext, WeakReference<Fetch>> running =
      Collections.synchronizedMap(new WeakHashMap<>());

  public Fetches(Accounts accounts) {
    this.accounts = accounts;
  }

  Fetch of(FetchContext context) {
    if (context.highlight() == null) {
      return new Fetch(context, accounts);
    }
    WeakReference<Fetch> known = running.get(context);
    Fetch fetch = known == null ? null : known.get();
    if (fetch == null) {
      fetch = new Fetch(context, accounts);
      if (!fetch.clauses().isEmpty()) {
        running.put(context, new WeakReference<>(fetch));
      }
    }
    return fetch;
  }
}
