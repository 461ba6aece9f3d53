package dev.fuzzysubstring.tools.demo;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.markup.Position;
import dev.fuzzysubstring.rescorer.text.markup.Reading;
import dev.fuzzysubstring.rescorer.text.offsets.OffsetMap;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * What a file says: its text without markup, or its JSON strings.
 *
 * @param origins where each unit of the text is in the file
 * @param reading null unless the file has markup
 */
record Wording(String text, OffsetMap origins, @Nullable Reading reading) {
  private static final Pattern MARKUP_NAME =
      Pattern.compile("(?is).*\\.([xs]?html?|xml|hocr|alto|tei|srt|vtt)");
  private static final Pattern MARKUP_START =
      Pattern.compile(
          "(?i)\\s*(<(\\?xml|!doctype|html|alto|PcGts|TEI)|WEBVTT|\\d+\\s+[\\d:,.]+ *-->)");

  /** The end of an element that another follows at once. A script must still find its own. */
  private static final Pattern FIELD_END =
      Pattern.compile("(?i)</(?!script|style)[^<>\\s]++>(?=<[^/])");

  /** Formats that have rules of their own for where words part. */
  private static final Pattern KNOWN_XML =
      Pattern.compile(
          "<(\\w+:)?(alto|PcGts|TEI|html|TextLine|TextEquiv|lb|ruby)\\b|\\sCONTENT=|ocrx_");

  private static final Pattern JSON_NAME = Pattern.compile("(?is).*\\.(jsonl?|ndjson)");
  private static final Pattern JSON_START = Pattern.compile("\\s*(\\[\\s*)*[{\\[]\\s*\"");

  /** The format goes by the file's name, or else by how it starts. */
  static Wording of(String name, String content, Consumer<String> notes) {
    if (MARKUP_NAME.matcher(name).matches() || MARKUP_START.matcher(content).lookingAt()) {
      OffsetMap origins = new OffsetMap(Budget.unlimited());
      boolean isRecords = name.matches("(?is).*\\.xml") && !KNOWN_XML.matcher(content).find();
      Reading reading =
          new Reading(
              new BytesRef(isRecords ? withFieldsApart(content) : content),
              true,
              origins,
              Budget.unlimited());
      return new Wording(reading.text(), origins, reading);
    } else if (JSON_NAME.matcher(name).matches()
        || JSON_START.matcher(content).region(0, Math.min(content.length(), 200)).lookingAt()) {
      try {
        return stringsOf(content);
      } catch (IOException e) {
        notes.accept("is not valid JSON, and was read as plain text");
      }
    }
    return new Wording(content, new OffsetMap(Budget.unlimited()), null);
  }

  /** The page or the time at which a part of the text starts, or "" if the file has neither. */
  String placeOf(int start, int end) {
    Position position = reading == null ? null : reading.positionOf(List.of(new Range(start, end)));
    if (position != null && position.time() != null) {
      long seconds = (long) position.time().start();
      return String.format(
          Locale.ROOT, "at %d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    return position == null || position.boxes().isEmpty()
        ? ""
        : "page " + (position.boxes().get(0).page().number() + 1);
  }

  /**
   * Records are often saved without layout, which would run their fields together. Offsets stay.
   */
  private static String withFieldsApart(String xml) {
    return FIELD_END.matcher(xml).replaceAll(tag -> " ".repeat(tag.group().length()));
  }

  /** Each string starts a line. Escapes make its origins a little early. */
  private static Wording stringsOf(String json) throws IOException {
    StringBuilder text = new StringBuilder();
    OffsetMap origins = new OffsetMap(Budget.unlimited());
    JsonFactory lenient =
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .build();
    try (JsonParser parser = lenient.createParser(json.toCharArray())) {
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        if (token == JsonToken.VALUE_STRING) {
          int start = (int) parser.currentTokenLocation().getCharOffset();
          origins.place(text.length(), start + 1, start + 2);
          text.append(parser.getText()).append('\n');
        }
      }
    }
    return new Wording(text.toString(), origins, null);
  }
}
