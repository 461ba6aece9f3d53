package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.xcontent.Text;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.elasticsearch.xcontent.XContentString;
import org.jspecify.annotations.Nullable;

/** Pulls the raw values at some paths out of a document, in one pass and without building a map. */
final class SourceValues {
  /** Parsing holds the source, the parser's chars, a string and its UTF-8 all at once. */
  private static final int BYTES_PER_SOURCE_BYTE = 6;

  private static final int BYTES_PER_VALUE = 80;
  private static final int VALUE_WORK = 100;

  private record Value(int path, BytesRef text) {}

  private final List<String> paths;
  private final @Nullable String nestedPath;
  private final Budget budget;
  private final List<List<Value>> objects = new ArrayList<>();

  private SourceValues(List<String> paths, @Nullable String nestedPath, Budget budget) {
    this.paths = paths;
    this.nestedPath = nestedPath;
    this.budget = budget;
  }

  /**
   * The values of each object at the nested path, or without one, of the whole document. They come
   * by path, and then in the document's order. Arrays are flattened, and nulls left out.
   */
  @SuppressWarnings("deprecation") // Stored source does not record its content type.
  static List<List<BytesRef>> extract(
      @Nullable BytesReference source, List<String> paths, @Nullable String nestedPath, Guard guard)
      throws IOException {
    SourceValues values = new SourceValues(paths, nestedPath, new Budget(guard));
    if (nestedPath == null) {
      values.startObject();
    }
    if (source != null && source.length() > 0) {
      try (XContentParser parser =
          XContentHelper.createParser(XContentParserConfiguration.EMPTY, source)) {
        values.budget.hold((long) BYTES_PER_SOURCE_BYTE * source.length());
        parser.nextToken();
        values.readObject(parser, "");
      } finally {
        values.budget.release();
      }
    }
    if (paths.size() > 1) {
      values.objects.forEach(object -> object.sort(Comparator.comparingInt(Value::path)));
    }
    return values.objects.stream()
        .map(object -> object.stream().map(Value::text).toList())
        .toList();
  }

  private void readObject(XContentParser parser, String prefix) throws IOException {
    while (parser.nextToken() == Token.FIELD_NAME) {
      // A name with dots in it is the same as objects within objects, nested ones too.
      String path = prefix + parser.currentName();
      if (nestedPath != null
          && prefix.length() <= nestedPath.length()
          && path.startsWith(nestedPath + ".")) {
        startObject();
      }
      parser.nextToken();
      if (leadsToValues(path)) {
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
        && paths.contains(path)
        && !objects.isEmpty()) {
      budget.hold(BYTES_PER_VALUE);
      objects.get(objects.size() - 1).add(new Value(paths.indexOf(path), utf8(parser)));
    }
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

  private void startObject() {
    objects.add(new ArrayList<>(1));
  }

  private boolean leadsToValues(String path) {
    for (String wanted : paths) {
      if (wanted.startsWith(path)
          && (wanted.length() == path.length() || wanted.charAt(path.length()) == '.')) {
        return true;
      }
    }
    return false;
  }
}
