package dev.fuzzysubstring.plugin.insides;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.IOFunction;
import org.elasticsearch.script.AggregationScript;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.AggregatorFactory;
import org.elasticsearch.search.aggregations.bucket.terms.TermsAggregationBuilder;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.elasticsearch.search.aggregations.support.CoreValuesSourceType;
import org.elasticsearch.search.aggregations.support.ValuesSourceConfig;

/**
 * A {@code terms} aggregation on keys that we compute, which it takes for a script's. That brings
 * its buckets, memory accounting, sub-aggregations, reducing and response, in every version.
 */
public final class ComputedTerms extends TermsAggregationBuilder {
  private final Function<LeafReaderContext, IOFunction<Integer, Set<String>>> keys;

  public ComputedTerms(
      String name, Function<LeafReaderContext, IOFunction<Integer, Set<String>>> keys) {
    super(name);
    this.keys = keys;
  }

  public AggregatorFactory factory(
      AggregationContext context, AggregatorFactory parent, AggregatorFactories.Builder children)
      throws IOException {
    return doBuild(context, parent, children);
  }

  @Override
  protected ValuesSourceConfig resolveConfig(AggregationContext context) {
    AggregationScript.LeafFactory script =
        new AggregationScript.LeafFactory() {
          @Override
          public AggregationScript newInstance(LeafReaderContext leaf) {
            return new Keys(keys.apply(leaf));
          }

          @Override
          public boolean needs_score() {
            return false;
          }
        };
    return new ValuesSourceConfig(
        CoreValuesSourceType.KEYWORD,
        null,
        false,
        script,
        null,
        null,
        DocValueFormat.RAW,
        context::nowInMillis);
  }

  private static final class Keys extends AggregationScript {
    private final IOFunction<Integer, Set<String>> ofDocument;
    private int doc;

    Keys(IOFunction<Integer, Set<String>> ofDocument) {
      this.ofDocument = ofDocument;
    }

    @Override
    public void setDocument(int doc) {
      this.doc = doc;
    }

    @Override
    public Set<String> execute() {
      try {
        return ofDocument.apply(doc);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
