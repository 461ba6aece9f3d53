package org.elasticsearch.join.query;

import dev.fuzzysubstring.plugin.compat.BaseQueryBuilder;
import dev.fuzzysubstring.rescorer.search.DocsQuery;
import java.io.IOException;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;

/**
 * Stands in for has_child, whose module is not published. Like that, it lives in this package, and
 * runs its query while it is rewritten, on a searcher of its own. A document's parent is the one
 * before.
 */
public final class StandInJoinBuilder extends BaseQueryBuilder<StandInJoinBuilder> {
  public static final String NAME = "stand_in_join";

  private final QueryBuilder children;

  public StandInJoinBuilder(XContentParser parser) throws IOException {
    children = parseInnerQueryBuilder(parser);
  }

  public StandInJoinBuilder(StreamInput in) throws IOException {
    super(in);
    children = in.readNamedWriteable(QueryBuilder.class);
  }

  @Override
  protected Query doToQuery(SearchExecutionContext context) throws IOException {
    Query inner = children.toQuery(context);
    return new Query() {
      @Override
      public Query rewrite(IndexSearcher searcher) throws IOException {
        ScoreDoc[] hits = new IndexSearcher(searcher.getIndexReader()).search(inner, 100).scoreDocs;
        return new DocsQuery(Stream.of(hits).mapToInt(hit -> hit.doc - 1).sorted().toArray());
      }

      @Override
      public void visit(QueryVisitor visitor) {
        visitor.visitLeaf(this);
      }

      @Override
      public String toString(String field) {
        return NAME;
      }

      @Override
      public boolean equals(Object other) {
        return this == other;
      }

      @Override
      public int hashCode() {
        return System.identityHashCode(this);
      }
    };
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeNamedWriteable(children);
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    builder.field(NAME, children);
  }

  @Override
  protected boolean doEquals(StandInJoinBuilder other) {
    return children.equals(other.children);
  }

  @Override
  protected int doHashCode() {
    return children.hashCode();
  }

  @Override
  public String getWriteableName() {
    return NAME;
  }

  @Override
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.fromId(0);
  }
}
