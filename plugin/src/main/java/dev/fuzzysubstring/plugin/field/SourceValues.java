package dev.fuzzysubstring.plugin.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.UnicodeUtil;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;
import org.elasticsearch.xcontent.XContentParserConfiguration;

/** Pulls the raw values at some paths out of a document, in one pass and without building a map. */
public final class SourceValues {
  private final List<String> paths;
  private final List<List<BytesRef>> byPath = new ArrayList<>();

  private SourceValues(List<String> paths) {
    this.paths = paths;
    paths.forEach(path -> byPath.add(new ArrayList<>(1)));
  }

  /** By path, and then in the document's order. Arrays are flattened, and nulls left out. */
  @SuppressWarnings("deprecation") // Stored source does not record its content type.
  static List<BytesRef> extract(BytesReference source, List<String> paths) throws IOException {
    SourceValues values = new SourceValues(paths);
    try (XContentParser parser =
        XContentHelper.createParser(XContentParserConfiguration.EMPTY, source)) {
      parser.nextToken();
      values.readObject(parser, "");
    }
    return values.byPath.stream().flatMap(List::stream).toList();
  }

  /** Half a surrogate pair becomes U+FFFD, as it does in a query. The JDK would make it a "?". */
  public static BytesRef utf8(String text) {
    for (int k = 0; k < text.length(); k++) {
      if (Character.isSurrogate(text.charAt(k))) {
        byte[] bytes = new byte[UnicodeUtil.calcUTF16toUTF8Length(text, 0, text.length())];
        return new BytesRef(bytes, 0, UnicodeUtil.UTF16toUTF8(text, 0, text.length(), bytes));
      }
    }
    return new BytesRef(text.getBytes(UTF_8));
  }

  private void readObject(XContentParser parser, String prefix) throws IOException {
    while (parser.nextToken() == Token.FIELD_NAME) {
      // A name with dots in it is the same as objects within objects.
      String path = prefix + parser.currentName();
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
    if (token == Token.START_OBJECT) {
      readObject(parser, path + ".");
    } else if (token == Token.START_ARRAY) {
      while (parser.nextToken() != Token.END_ARRAY) {
        readValue(parser, path);
      }
    } else if (token.isValue() && token != Token.VALUE_EMBEDDED_OBJECT && paths.contains(path)) {
      byPath.get(paths.indexOf(path)).add(utf8(parser.text()));
    }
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
