package dev.fuzzysubstring.plugin.compat;

import java.io.IOException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.index.query.AbstractQueryBuilder;

/** A query that becomes one Lucene query: this is the form before Elasticsearch 9.5. */
public abstract class BaseQueryBuilder<Q extends BaseQueryBuilder<Q>>
    extends AbstractQueryBuilder<Q> {
  protected BaseQueryBuilder() {}

  protected BaseQueryBuilder(StreamInput in) throws IOException {
    super(in);
  }
}
