package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.mapper.Origin;
import dev.fuzzysubstring.plugin.mapper.SubstringFieldType;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.index.StoredText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.elasticsearch.common.Strings;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.AbstractScriptFieldType;
import org.elasticsearch.index.mapper.KeywordFieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.SourceFieldMapper;
import org.elasticsearch.index.mapper.TextFieldMapper;
import org.elasticsearch.index.mapper.flattened.FlattenedFieldMapper;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.SearchHit;
import org.elasticsearch.xcontent.ToXContent;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentFactory;
import org.elasticsearch.xcontent.XContentType;
import org.jspecify.annotations.Nullable;

/** Decides from the mapping where a field's raw values can be read, or why they cannot. */
public final class TextResolver {
  private static final Set<String> TEXT_FAMILIES =
      Set.of("text", "keyword", "search_as_you_type", "annotated_text", "version", Names.PLUGIN);

  private static final String UNREADABLE =
      "[field] [%s] cannot be read: it is not in [_source], and not stored whole; set [store] on a"
          + " text field, or use a fuzzy_substring field";

  private TextResolver() {}

  /**
   * The field as a query in the context's scope searches it. Fails with a message for the user if
   * it has no text to read.
   */
  public static MappedText resolve(String field, SearchExecutionContext context) {
    String scope = NestedScopes.of(context);
    MappedText own = resolve(field, context, UnaryOperator.identity());
    return !Objects.equals(scope, own.nestedPath())
            && NestedScopes.isIndexedIn(scope, own.nestedPath(), context.nestedLookup())
        ? resolve(field, context, path -> scope)
        : own;
  }

  /** The field as a hit shows it: with the values of all the nested objects that the hit holds. */
  public static MappedText resolveFor(SearchHit hit, String field, SearchExecutionContext context) {
    String scope = NestedScopes.of(hit);
    return resolve(field, context, path -> NestedScopes.encloses(scope, path) ? scope : path);
  }

  /** Takes the way from the field's own nested path to that of the documents to read. */
  private static MappedText resolve(
      String field, SearchExecutionContext context, UnaryOperator<@Nullable String> toRead) {
    MappedFieldType type = textType(field, context);
    String name =
        type instanceof FlattenedFieldMapper.KeyedFlattenedFieldType keyed
            ? keyed.rootName() + "." + keyed.key()
            : type.name();
    boolean runtime = type instanceof AbstractScriptFieldType;
    String root = runtime ? name : Origin.rootOf(name, context);
    String ownPath = runtime ? null : context.nestedLookup().getNestedParent(root);
    String nestedPath = toRead.apply(ownPath);
    List<String> paths = runtime ? List.of(name) : sourcePaths(root, context);
    FieldText whole =
        isInSource(paths, context) ? SourceText.of(name, paths, nestedPath, context) : null;
    // A copy_to target is often excluded from the source, where as a rule it has nothing of its
    // own.
    FieldText source =
        whole == null && paths.size() > 1 && isInSource(paths.subList(1, paths.size()), context)
            ? SourceText.of(name, paths, nestedPath, context)
            : whole;

    if (type instanceof SubstringFieldType grams) {
      FieldText filtered = source == null ? new NoText(name) : source;
      FieldText indexed =
          Objects.equals(nestedPath, ownPath)
              ? new VisibleText(
                  new IndexedText(name, grams.format()),
                  paths.stream().map(path -> Origin.of(path, context.getFieldType(path))).toList(),
                  filtered)
              : filtered;
      // Doc values are in the order of the document. Copied values count by their fields' names,
      // and a synthetic source sorts keywords.
      boolean reordered =
          paths.size() > 1
              || (context.isSourceSynthetic()
                  && context
                      .getFieldType(root)
                      .familyTypeName()
                      .equals(KeywordFieldMapper.CONTENT_TYPE));
      return new MappedText(
          name, root, nestedPath, indexed, reordered && whole != null ? whole : indexed);
    }
    FieldText text =
        runtime || type.hasScriptValues() ? new ScriptedText(type, context, whole) : whole;
    if (text == null) {
      text =
          storedCopy(context.getFieldType(root), context)
              .or(() -> storedCopy(type, context))
              .or(() -> Optional.ofNullable(source))
              .orElseThrow(() -> new IllegalArgumentException(UNREADABLE.formatted(field)));
    }
    return new MappedText(name, root, nestedPath, text, text);
  }

  private static MappedFieldType textType(String field, SearchExecutionContext context) {
    if (!context.isFieldMapped(field) && field.matches("(?s).*[*^,].*")) {
      throw new IllegalArgumentException(
          "[field] takes one name, got [%s]; list several, and their boosts, in [fields]"
              .formatted(field));
    } else if (!context.isFieldMapped(field)) {
      throw new IllegalArgumentException(
          "[field] [%s] is not a mapped field with values; set [ignore_unmapped] to skip indices without it"
              .formatted(field));
    }
    MappedFieldType type = context.getFieldType(field);

    if (!(type instanceof FlattenedFieldMapper.KeyedFlattenedFieldType)
        && (!TEXT_FAMILIES.contains(type.familyTypeName())
            || context.isMetadataField(type.name()))) {
      throw new IllegalArgumentException(
          "[field] [%s] has type [%s], but must hold text, as text, keyword and fuzzy_substring fields do"
              .formatted(field, type.typeName()));
    }
    return type;
  }

  /** The analyzer that indexes a field. For n-grams, the one that would index its words. */
  public static Analyzer analyzer(String name, SearchExecutionContext context) {
    MappedFieldType type = context.getFieldType(name);
    if (type instanceof SubstringFieldType) {
      String parent = context.parentPath(name);
      return parent != null
          ? analyzer(parent, context)
          : context.getIndexAnalyzers().getDefaultIndexAnalyzer();
    }
    return type instanceof AbstractScriptFieldType
        ? Lucene.KEYWORD_ANALYZER
        : context.getMappingLookup().indexAnalyzer(name, unindexed -> Lucene.KEYWORD_ANALYZER);
  }

  /** The indexed text field that tells how common this one's words are: itself, or its parent. */
  public static String wordsField(MappedText text, SearchExecutionContext context) {
    return Stream.of(text.name(), text.root())
        .filter(
            name -> {
              MappedFieldType type = context.getFieldType(name);
              return type.familyTypeName().equals(TextFieldMapper.CONTENT_TYPE)
                  && type.getTextSearchInfo().isTokenized()
                  && type.isSearchable();
            })
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "[common_word_penalty] counts words, so ["
                        + text.name()
                        + "] must be an indexed [text] field, or a multi-field of one"));
  }

  /** The field itself, and then those that are copied to it, by name. */
  private static List<String> sourcePaths(String root, SearchExecutionContext context) {
    Stream<String> copied =
        context.sourcePath(root).stream().map(path -> Origin.rootOf(path, context)).sorted();
    return Stream.concat(Stream.of(root), copied).distinct().toList();
  }

  private static boolean isInSource(List<String> paths, SearchExecutionContext context) {
    if (!context.isSourceEnabled()) {
      return false;
    }
    SourceFieldMapper mapper =
        context.getMappingLookup().getMapping().getMetadataMapperByClass(SourceFieldMapper.class);
    if (mapper.isComplete() || context.isSourceSynthetic()) {
      return true;
    }
    // The mapping has includes or excludes, which it does not show. Try them on a made-up document.
    try (XContentBuilder probe = XContentFactory.jsonBuilder()) {
      probe.map(paths.stream().collect(Collectors.toMap(path -> path, path -> "")));
      BytesReference kept =
          mapper.applyFilters(
              context.getMappingLookup(), BytesReference.bytes(probe), XContentType.JSON, false);
      return new SourceValues(List.of(paths), null).objectsIn(kept, Guard.NONE).get(0).size()
          == paths.size();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A keyword is stored after its normalizer and {@code ignore_above}, and is then not the raw
   * value.
   */
  private static Optional<FieldText> storedCopy(
      MappedFieldType type, SearchExecutionContext context) {
    boolean altered =
        type instanceof KeywordFieldMapper.KeywordFieldType keyword
            && (keyword.hasNormalizer() || hasIgnoreAbove(type.name(), context));
    boolean text = TEXT_FAMILIES.contains(type.familyTypeName());
    return type.isStored() && text && !altered
        ? Optional.of(new StoredText(type.name()))
        : Optional.empty();
  }

  /**
   * As the mapping prints it with its defaults, since the field type's accessor differs between
   * versions.
   */
  private static boolean hasIgnoreAbove(String name, SearchExecutionContext context) {
    Mapper mapper = context.getMappingLookup().getMapper(name);
    String printed =
        Strings.toString(mapper, new ToXContent.MapParams(Map.of("include_defaults", "true")));
    Object settings =
        XContentHelper.convertToMap(XContentType.JSON.xContent(), printed, false)
            .get(mapper.leafName());
    return settings instanceof Map<?, ?> map
        && map.get("ignore_above") instanceof Number limit
        && limit.intValue() != Integer.MAX_VALUE;
  }
}
