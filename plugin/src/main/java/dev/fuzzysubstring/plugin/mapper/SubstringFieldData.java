package dev.fuzzysubstring.plugin.mapper;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.util.BigArrays;
import org.elasticsearch.index.fielddata.FieldDataContext;
import org.elasticsearch.index.fielddata.FormattedDocValues;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.fielddata.IndexFieldData.XFieldComparatorSource.Nested;
import org.elasticsearch.index.fielddata.LeafFieldData;
import org.elasticsearch.index.fielddata.SortedBinaryDocValues;
import org.elasticsearch.script.field.DocValuesScriptFieldFactory;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.MultiValueMode;
import org.elasticsearch.search.aggregations.support.ValuesSourceType;
import org.elasticsearch.search.sort.BucketedSort;
import org.elasticsearch.search.sort.SortOrder;
import org.jspecify.annotations.Nullable;

/**
 * The values, for {@code docvalue_fields} alone: a pattern there takes in every field that it
 * matches, and one without field data would fail the search.
 */
record SubstringFieldData(IndexedText text, FieldDataContext context)
    implements IndexFieldData<LeafFieldData> {
  @Override
  public String getFieldName() {
    return text.field();
  }

  @Override
  public LeafFieldData load(LeafReaderContext leaf) {
    boolean hidden =
        context.sourcePathsLookup().apply(text.field()).stream()
            .anyMatch(
                path ->
                    Origin.of(path, context.lookupSupplier().get().fieldType(path))
                        .mayBeHiddenIn(leaf.reader()));
    return new LeafFieldData() {
      @Override
      public SortedBinaryDocValues getBytesValues() {
        throw refusal();
      }

      @Override
      public FormattedDocValues getFormattedValues(DocValueFormat format) {
        try {
          return new Values(
              hidden ? doc -> List.of() : text.open(leaf, leaf.reader().maxDoc(), Guard.NONE));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      @Override
      public DocValuesScriptFieldFactory getScriptFieldFactory(String name) {
        throw refusal();
      }

      @Override
      public long ramBytesUsed() {
        return 0;
      }
    };
  }

  @Override
  public LeafFieldData loadDirect(LeafReaderContext leaf) {
    return load(leaf);
  }

  @Override
  public ValuesSourceType getValuesSourceType() {
    throw refusal();
  }

  @Override
  public SortField sortField(
      @Nullable Object missing, MultiValueMode mode, @Nullable Nested nested, boolean reverse) {
    throw refusal();
  }

  @Override
  public BucketedSort newBucketedSort(
      BigArrays arrays,
      @Nullable Object missing,
      MultiValueMode mode,
      @Nullable Nested nested,
      SortOrder order,
      DocValueFormat format,
      int bucketSize,
      BucketedSort.ExtraData extra) {
    throw refusal();
  }

  private IllegalArgumentException refusal() {
    return new IllegalArgumentException(
        "[%s] has type [%s], which sorts, aggregations and scripts cannot use; use a keyword field"
            .formatted(text.field(), Names.PLUGIN));
  }

  private static final class Values implements FormattedDocValues {
    private final ValueReader text;
    private List<BytesRef> values = List.of();
    private int next;

    Values(ValueReader text) {
      this.text = text;
    }

    @Override
    public boolean advanceExact(int doc) throws IOException {
      values = text.values(doc).stream().sorted().toList();
      next = 0;
      return !values.isEmpty();
    }

    @Override
    public int docValueCount() {
      return values.size();
    }

    @Override
    public String nextValue() {
      return Utf8.decode(values.get(next++));
    }
  }
}
