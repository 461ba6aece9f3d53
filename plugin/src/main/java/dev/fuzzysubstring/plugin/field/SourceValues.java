package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.xcontent.Text;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.elasticsearch.xcontent.XContentString;
import org.jspecify.annotations.Nullable;

/**
 * Pulls the raw values of some fields out of a document, in one pass and without building a map of
 * all of it. Arrays are flattened, and nulls left out.
 */
final class SourceValues {
  /** Parsing holds the source, the parser's chars, a string and its UTF-8 all at once. */
  private static final int BYTES_PER_SOURCE_BYTE = 6;

  private static final int BYTES_PER_VALUE = 80;
  private static final int VALUE_WORK = 100;

  private final List<List<String>> columns;
  private final @Nullable String nestedPath;

  /** True for a path whose values are wanted, and false for one that only leads to such a path. */
  private final Map<String, Boolean> wanted = new HashMap<>();

  /** Takes the paths of each field. */
  SourceValues(List<List<String>> columns, @Nullable String nestedPath) {
    this.columns = columns;
    this.nestedPath = nestedPath;
    for (String path : columns.stream().flatMap(List::stream).toList()) {
      wanted.put(path, true);
      for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
        wanted.putIfAbsent(path.substring(0, dot), false);
      }
    }
  }

  /**
   * For each object at the nested path, or without one for the whole document: its values by path.
   */
  @SuppressWarnings("deprecation") // Stored source does not record its content type.
  List<Map<String, List<BytesRef>>> objectsIn(@Nullable BytesReference source, Guard guard)
      throws IOException {
    Pass pass = new Pass(new Budget(guard));
    if (nestedPath == null) {
      pass.startObject();
    }
    if (source != null && source.length() > 0) {
      try (XContentParser parser =
          XContentHelper.createParser(XContentParserConfiguration.EMPTY, source)) {
        pass.budget.hold((long) BYTES_PER_SOURCE_BYTE * source.length());
        parser.nextToken();
        pass.readObject(parser, "");
      } finally {
        pass.budget.close();
      }
    }
    return pass.objects;
  }

  /** An object's values for each field: by path, and then in the document's order. */
  List<List<BytesRef>> columnsOf(Map<String, List<BytesRef>> object) {
    List<List<BytesRef>> values = new ArrayList<>(columns.size());
    for (List<String> paths : columns) {
      values.add(
          paths.size() == 1
              ? object.getOrDefault(paths.get(0), List.of())
              : paths.stream()
                  .flatMap(path -> object.getOrDefault(path, List.of()).stream())
                  .toList());
    }
    return values;
  }

  /** A string without escapes is used where it lies in the source. */
  private static BytesRef utf8(XContentParser parser) throws IOException {
    XContentString text = parser.optimizedText();
    if (text instanceof Text slice && slice.hasBytes()) {
      return Utf8.mend(
          new BytesRef(slice.bytes().bytes(), slice.bytes().offset(), slice.bytes().length()));
    }
    return Utf8.encode(text.string());
  }

  private final class Pass {
    final Budget budget;
    final List<Map<String, List<BytesRef>>> objects = new ArrayList<>();

    Pass(Budget budget) {
      this.budget = budget;
    }

    void startObject() {
      budget.hold(BYTES_PER_VALUE);
      objects.add(new HashMap<>(2));
    }

    void readObject(XContentParser parser, String prefix) throws IOException {
      while (parser.nextToken() == Token.FIELD_NAME) {
        // A name with dots in it is the same as objects within objects, nested ones too.
        String path = prefix + parser.currentName();
        if (nestedPath != null
            && prefix.length() <= nestedPath.length()
            && path.startsWith(nestedPath + ".")) {
          startObject();
        }
        parser.nextToken();
        if (wanted.containsKey(path)) {
          readValue(parser, path);
        } else {
          parser.skipChildren();
        }
      }
    }

    private void readValue(XContentParser parser, String path) throws IOException {
      Token token = parser.currentToken();
      budget.spend(VALUE_WORK);
      if (token == Token.START_OBJECT) {
        if (path.equals(nestedPath)) {
          startObject();
        }
        readObject(parser, path + ".");
      } else if (token == Token.START_ARRAY) {
        while (parser.nextToken() != Token.END_ARRAY) {
          readValue(parser, path);
        }
      } else if (token.isValue()
          && token != Token.VALUE_EMBEDDED_OBJECT
          && wanted.getOrDefault(path, false)
          && !objects.isEmpty()) {
        budget.hold(BYTES_PER_VALUE);
        objects
            .get(objects.size() - 1)
            .computeIfAbsent(path, unused -> new ArrayList<>(1))
            .add(utf8(parser));
      }
    }
  }
}
