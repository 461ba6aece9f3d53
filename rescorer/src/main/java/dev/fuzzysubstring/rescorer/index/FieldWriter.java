package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Makes the Lucene fields of a {@code fuzzy_substring} field. Safe to share between threads. */
public final class FieldWriter {
  private final String name;
  private final GramFormat format;
  private final CharUnit unit;
  private final String stamp;

  public FieldWriter(String name, GramFormat format) {
    this.name = name;
    this.format = format;
    this.unit = new CharUnit(format.ignore());
    this.stamp = format.stamp();
  }

  /** Starts on one document. */
  public Values newDocument() {
    return new Values();
  }

  /**
   * A document's values. All must be added before Lucene indexes it, since they share one doc
   * value.
   */
  public final class Values extends Field {
    private final List<BytesRef> utf8 = new ArrayList<>(1);
    private @Nullable Passages passages;

    private Values() {
      super(FieldWriter.this.name, BinaryDocValuesField.TYPE);
    }

    /**
     * Adds a value, and returns the further fields that the document needs. This one it needs once.
     */
    public List<Field> add(String value) {
      utf8.add(Utf8.encode(value));
      boolean first = utf8.size() == 1;
      if (format.passages()) {
        return first ? List.of(new PassageGrams(this)) : List.of();
      }
      Field grams = new Field(name, value, GramFormat.FIELD_TYPE);
      return first
          ? List.of(new Field(name, new GramTokenizer.Single(stamp), GramFormat.FIELD_TYPE), grams)
          : List.of(grams);
    }

    @Override
    public BytesRef binaryValue() {
      return format.passages() ? StoredValues.encode(passages()) : StoredValues.encode(utf8);
    }

    private Passages passages() {
      if (passages == null) {
        passages = Passages.cut(utf8);
      }
      return passages;
    }
  }

  private final class PassageGrams extends Field {
    private final Values values;

    PassageGrams(Values values) {
      super(values.name(), GramFormat.PASSAGES_TYPE);
      this.values = values;
    }

    @Override
    public TokenStream tokenStream(Analyzer unused, @Nullable TokenStream reuse) {
      return new PassageTokens(values.passages(), unit, format.size(), new BytesRef(stamp));
    }
  }
}
