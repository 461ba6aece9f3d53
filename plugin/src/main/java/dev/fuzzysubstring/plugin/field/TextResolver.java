package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.FuzzySubstringPlugin;
import dev.fuzzysubstring.plugin.mapper.SubstringFieldType;
import dev.fuzzysubstring.rescorer.TextSource;
import dev.fuzzysubstring.rescorer.internal.index.IndexedText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.lucene.Lucene;
import org.elasticsearch.index.mapper.AbstractScriptFieldType;
import org.elasticsearch.index.mapper.KeywordFieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.SourceFieldMapper;
import org.elasticsearch.index.mapper.flattened.FlattenedFieldMapper;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentFactory;
import org.elasticsearch.xcontent.XContentType;

/** Decides from the mapping where a field's raw values can be read, or why they cannot. */
public final class TextResolver {
  private static final Set<String> TEXT_FAMILIES =
      Set.of(
          "text",
          "keyword",
          "search_as_you_type",
          "annotated_text",
          "version",
          FuzzySubstringPlugin.NAME);

  private TextResolver() {}

  /** Fails with a message for the user if the field has no text to read. */
  public static MappedText resolve(String field, SearchExecutionContext context) {
    if (!context.isFieldMapped(field)) {
      throw new IllegalArgumentException(
          "[field] ["
              + field
              + "] is not a mapped field with values; set [ignore_unmapped] to skip indices without"
              + " it");
    }
    MappedFieldType type = context.getFieldType(field);

    if (!(type instanceof FlattenedFieldMapper.KeyedFlattenedFieldType)
        && (!TEXT_FAMILIES.contains(type.familyTypeName())
            || context.isMetadataField(type.name()))) {
      throw new IllegalArgumentException(
          "[field] ["
              + field
              + "] has type ["
              + type.typeName()
              + "], but must hold text, as text, keyword and fuzzy_substring fields do");
    }
    String name =
        type instanceof FlattenedFieldMapper.KeyedFlattenedFieldType keyed
            ? keyed.rootName() + "." + keyed.key()
            : type.name();
    boolean runtime = type instanceof AbstractScriptFieldType;
    String root = runtime ? name : rootOf(name, context);
    String nestedPath = runtime ? null : context.nestedLookup().getNestedParent(root);
    List<String> paths = runtime ? List.of(name) : sourcePaths(root, context);
    TextSource source =
        isInSource(paths, context) ? new SourceText(name, paths, nestedPath, context) : null;

    if (type instanceof SubstringFieldType grams) {
      TextSource indexed =
          new VisibleText(
              new IndexedText(name, grams.format()),
              paths.stream().map(path -> VisibleText.Original.of(path, context)).toList(),
              source == null ? new NoText(name) : source);
      // Doc values hold copied values in the order of the document, not of their fields' names.
      return new MappedText(
          name, root, nestedPath, indexed, paths.size() > 1 && source != null ? source : indexed);
    }
    TextSource text =
        runtime || type.hasScriptValues() ? new ScriptedText(type, context, source) : source;
    if (text == null) {
      text =
          storedCopy(context.getFieldType(root))
              .or(() -> storedCopy(type))
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "[field] ["
                              + field
                              + "] cannot be read: it is not in [_source], and not stored whole;"
                              + " set [store] on a text field, or use a fuzzy_substring field"));
    }
    return new MappedText(name, root, nestedPath, text, text);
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

  /** The field that this is a multi-field of, or else itself. */
  public static String rootOf(String name, SearchExecutionContext context) {
    String parent = context.parentPath(name);
    return parent == null ? name : rootOf(parent, context);
  }

  /** The field itself, and then those that are copied to it, by name. */
  private static List<String> sourcePaths(String root, SearchExecutionContext context) {
    Stream<String> copied =
        context.sourcePath(root).stream().map(path -> rootOf(path, context)).sorted();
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
      return SourceValues.extract(kept, paths, null, Guard.NONE).get(0).size() == paths.size();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A keyword is stored after its normalizer and {@code ignore_above}, and is then not the raw
   * value.
   */
  private static Optional<TextSource> storedCopy(MappedFieldType type) {
    boolean altered =
        type instanceof KeywordFieldMapper.KeywordFieldType keyword
            && (keyword.hasNormalizer() || keyword.ignoreAbove().valuesPotentiallyIgnored());
    boolean text = TEXT_FAMILIES.contains(type.familyTypeName());
    return type.isStored() && text && !altered
        ? Optional.of(TextSource.storedField(type.name()))
        : Optional.empty();
  }
}
