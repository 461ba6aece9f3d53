package dev.fuzzysubstring.plugin.insides;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.elasticsearch.index.mapper.IdFieldMapper;
import org.elasticsearch.search.internal.ContextIndexSearcher;

/**
 * Runs a searcher's checks for cancellation and timeouts. Before Elasticsearch 9.5 they are
 * private, but its readers run them for each new terms enum.
 */
public final class Cancellation {
  private Cancellation() {}

  public static void check(ContextIndexSearcher searcher) {
    try {
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        Terms ids = leaf.reader().terms(IdFieldMapper.NAME);
        if (ids != null) {
          ids.iterator();
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
