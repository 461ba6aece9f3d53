package dev.fuzzysubstring.plugin.shard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.search.TotalHits;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.lucene.grouping.TopFieldGroups;
import org.junit.jupiter.api.Test;

class ShardSearchTest {
  @Test
  void aLowerBoundIsACopyOfTheSameKind() {
    TotalHits exact = Lucene.EMPTY_TOP_DOCS.totalHits;
    SortField[] sort = {SortField.FIELD_SCORE};
    for (TopDocs hits :
        List.of(
            Lucene.EMPTY_TOP_DOCS,
            new TopFieldDocs(exact, new ScoreDoc[0], sort),
            new TopFieldGroups("kind", exact, new ScoreDoc[0], sort, new Object[0]))) {
      TopDocs bound = ShardSearch.atLeast(hits);
      assertEquals(new TotalHits(0, TotalHits.Relation.GREATER_THAN_OR_EQUAL_TO), bound.totalHits);
      assertEquals(hits.getClass(), bound.getClass());
      assertEquals(new TotalHits(0, TotalHits.Relation.EQUAL_TO), hits.totalHits);
    }
  }
}
