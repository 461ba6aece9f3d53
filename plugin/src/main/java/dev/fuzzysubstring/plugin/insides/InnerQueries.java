package dev.fuzzysubstring.plugin.insides;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.elasticsearch.common.io.stream.CountingStreamOutput;
import org.elasticsearch.common.io.stream.NamedWriteable;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.query.QueryBuilder;

/**
 * Lists the queries that stand directly in another. Some queries have no getter for them, and those
 * of modules are not on a plugin's class path. But each writes them to a stream to be sent.
 */
public final class InnerQueries {
  private InnerQueries() {}

  public static List<QueryBuilder> of(QueryBuilder outer) {
    List<QueryBuilder> inner = new ArrayList<>();
    try (StreamOutput out =
        new CountingStreamOutput() {
          @Override
          public void writeNamedWriteable(NamedWriteable part) {
            if (part instanceof QueryBuilder query) {
              inner.add(query);
            }
          }
        }) {
      outer.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return inner;
  }
}
