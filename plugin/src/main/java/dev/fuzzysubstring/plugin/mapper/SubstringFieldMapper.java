package dev.fuzzysubstring.plugin.mapper;

import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.index.FieldWriter;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import dev.fuzzysubstring.rescorer.index.GramTerms;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.search.similarities.Similarity;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.FieldMapper.Parameter;
import org.elasticsearch.index.mapper.LuceneDocument;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.MappingParserContext;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.elasticsearch.index.similarity.SimilarityProvider;
import org.elasticsearch.index.similarity.SimilarityService;
import org.elasticsearch.xcontent.XContentBuilder;
import org.jspecify.annotations.Nullable;

/** Indexes a field's n-grams, and keeps its values in binary doc values. */
public final class SubstringFieldMapper extends FieldMapper {
  public static final TypeParser PARSER =
      new TypeParser((name, context) -> new Builder(name, defaultSimilarity(context)));

  private final Similarity ofIndex;
  private final FieldWriter writer;
  private final NamedAnalyzer analyzer;

  private SubstringFieldMapper(
      String name, SubstringFieldType type, Similarity ofIndex, BuilderParams params) {
    super(name, type, params);
    this.ofIndex = ofIndex;
    writer = new FieldWriter(type.name(), type.format());
    analyzer =
        SubstringFieldType.named(
            new GramTerms(type.name(), type.format()).indexAnalyzer(), type.format());
  }

  @Override
  protected void parseCreateField(DocumentParserContext context) throws IOException {
    String value = context.parser().textOrNull();
    if (value == null) {
      return;
    }
    LuceneDocument document = context.doc();
    FieldWriter.Values values = (FieldWriter.Values) document.getByKey(fullPath());
    if (values == null) {
      values = writer.newDocument();
      document.addWithKey(fullPath(), values);
    }
    values.add(value).forEach(document::add);
  }

  /** Such a nested object copies each child's doc value to one parent, where only one fits. */
  @Override
  protected void doValidate(MappingLookup mapping) {
    NestedObjectMapper nested =
        mapping
            .nestedLookup()
            .getNestedMappers()
            .get(Objects.toString(mapping.nestedLookup().getNestedParent(fullPath()), ""));
    if (nested != null && (nested.isIncludeInParent() || nested.isIncludeInRoot())) {
      throw new IllegalArgumentException(
          "["
              + fullPath()
              + "] is a fuzzy_substring field, which cannot be in a nested object with"
              + " [include_in_parent] or [include_in_root]; use [copy_to]");
    }
  }

  @Override
  public Map<String, NamedAnalyzer> indexAnalyzers() {
    return Map.of(fullPath(), analyzer);
  }

  @Override
  public FieldMapper.Builder getMergeBuilder() {
    return new Builder(leafName(), ofIndex).init(this);
  }

  @Override
  protected String contentType() {
    return Names.PLUGIN;
  }

  private static Similarity defaultSimilarity(MappingParserContext context) {
    SimilarityProvider configured = context.getSimilarity("default");
    return (configured != null
            ? configured
            : context.getSimilarity(SimilarityService.DEFAULT_SIMILARITY))
        .get();
  }

  private enum Indexed {
    FREQS,
    PASSAGES
  }

  private static final class Builder extends FieldMapper.Builder {
    private final Parameter<Integer> gramSize =
        Parameter.intParam("gram_size", false, mapper -> formatOf(mapper).size(), 3)
            .addValidator(GramFormat::requireValidSize);
    private final Parameter<List<String>> ignore =
        new Parameter<>(
            "ignore",
            false,
            () -> names(Ignore.defaults()),
            (name, context, value) -> options("ignore", value),
            mapper -> names(formatOf(mapper).ignore()),
            XContentBuilder::stringListField,
            Objects::toString);
    private final Parameter<@Nullable List<String>> searchIgnore =
        new Parameter<@Nullable List<String>>(
                "search_ignore",
                true,
                () -> null,
                (name, context, value) -> value == null ? null : options("search_ignore", value),
                Builder::searchIgnoreOf,
                XContentBuilder::stringListField,
                Objects::toString)
            .acceptsNull();
    private final Parameter<String> indexOptions =
        Parameter.stringParam(
                "index_options",
                false,
                mapper -> Names.of(formatOf(mapper).passages() ? Indexed.PASSAGES : Indexed.FREQS),
                Names.of(Indexed.FREQS))
            .addValidator(Builder::parseIndexOptions);
    private final Parameter<Map<String, String>> meta = Parameter.metaParam();

    private final Similarity ofIndex;

    Builder(String name, Similarity ofIndex) {
      super(name);
      this.ofIndex = ofIndex;
    }

    @SuppressWarnings({
      "MissingOverride",
      "UnusedMethod",
      "EffectivelyPrivate"
    }) // Builders have it from 9.5.
    public String contentType() {
      return Names.PLUGIN;
    }

    @Override
    protected Parameter<?>[] getParameters() {
      return new Parameter<?>[] {gramSize, ignore, searchIgnore, indexOptions, meta};
    }

    @Override
    public SubstringFieldMapper build(MapperBuilderContext context) {
      GramFormat format =
          new GramFormat(
              gramSize.getValue(),
              Names.parseIgnore("ignore", ignore.getValue()),
              parseIndexOptions(indexOptions.getValue()) == Indexed.PASSAGES);
      List<String> ofSearches = searchIgnore.getValue();
      return new SubstringFieldMapper(
          leafName(),
          new SubstringFieldType(
              context.buildFullName(leafName()),
              format,
              ofSearches == null ? null : Names.parseIgnore("search_ignore", ofSearches),
              ofIndex,
              meta.getValue()),
          ofIndex,
          builderParams(this, context));
    }

    private static Indexed parseIndexOptions(String name) {
      return Names.parse("index_options", name, Indexed.class);
    }

    private static GramFormat formatOf(FieldMapper mapper) {
      return ((SubstringFieldType) mapper.fieldType()).format();
    }

    private static @Nullable List<String> searchIgnoreOf(FieldMapper mapper) {
      Set<Ignore> own = ((SubstringFieldType) mapper.fieldType()).searchIgnore();
      return own == null ? null : names(own);
    }

    private static List<String> options(String parameter, Object value) {
      return names(
          Names.parseIgnore(parameter, value instanceof List<?> list ? list : List.of(value)));
    }

    /** In one order, so that equal mappings compare equal. */
    private static List<String> names(Set<Ignore> ignore) {
      return ignore.stream().sorted().map(Names::of).toList();
    }
  }
}
