package dev.fuzzysubstring.it.cluster;

import dev.fuzzysubstring.plugin.compat.BaseFieldType;
import java.util.List;
import java.util.Map;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.index.mapper.SourceValueFetcher;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.join.query.StandInJoinBuilder;
import org.elasticsearch.plugins.MapperPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.SearchPlugin;

/** Synthetic stand-ins for the parts of Elasticsearch that the test libraries lack. */
public final class StandIns extends Plugin implements SearchPlugin, MapperPlugin {
  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(StandInJoinBuilder.NAME, StandInJoinBuilder::new, StandInJoinBuilder::new));
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(
        "pattern_text",
            new FieldMapper.TypeParser(
                (name, context) -> new TextBuilder(name, "pattern_text", "unified")),
        "semantic_text",
            new FieldMapper.TypeParser(
                (name, context) -> new TextBuilder(name, "semantic_text", "plain")));
  }

  /** Text that is only in the source, with a type's name and its default highlighter. */
  private static final class TextBuilder extends FieldMapper.Builder {
    private final String type;
    private final String highlighter;

    TextBuilder(String name, String type, String highlighter) {
      super(name);
      this.type = type;
      this.highlighter = highlighter;
    }

    @SuppressWarnings({
      "MissingOverride",
      "UnusedMethod",
      "EffectivelyPrivate"
    }) // Builders have it from 9.5.
    public String contentType() {
      return type;
    }

    @Override
    protected FieldMapper.Parameter<?>[] getParameters() {
      return new FieldMapper.Parameter<?>[0];
    }

    @Override
    public FieldMapper build(MapperBuilderContext context) {
      return new FieldMapper(leafName(), fieldType(), builderParams(this, context)) {
        @Override
        protected void parseCreateField(DocumentParserContext document) {}

        @Override
        public FieldMapper.Builder getMergeBuilder() {
          return new TextBuilder(leafName(), type, highlighter).init(this);
        }

        @Override
        protected String contentType() {
          return type;
        }
      };
    }

    private MappedFieldType fieldType() {
      return new BaseFieldType(leafName(), TextSearchInfo.SIMPLE_MATCH_ONLY, Map.of()) {
        @Override
        public String typeName() {
          return type;
        }

        @Override
        public String familyTypeName() {
          return "text";
        }

        @Override
        public String getDefaultHighlighter() {
          return highlighter;
        }

        @Override
        public ValueFetcher valueFetcher(SearchExecutionContext context, String format) {
          return SourceValueFetcher.toString(name(), context, format);
        }
      };
    }
  }
}
