package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.text.markup.Position;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys that a span gains under {@code markup}. */
final class PositionKeys {
  /** What a box takes as a map and again in the response, beside its page's id. */
  private static final int BYTES_PER_BOX = 800;

  private PositionKeys() {}

  static void add(Occurrence.Plain span, Map<String, Object> keys, Fetch fetch) {
    keys.put("plain_text", span.text());
    if (!span.position().boxes().isEmpty()) {
      keys.put("boxes", span.position().boxes().stream().map(box -> keysOf(box, fetch)).toList());
    }
    Position.Time time = span.position().time();
    if (time != null) {
      keys.put("start_seconds", time.start());
      keys.put("end_seconds", time.end());
    }
  }

  private static Map<String, Object> keysOf(Position.Box box, Fetch fetch) {
    fetch.keep(BYTES_PER_BOX);
    Map<String, Object> keys = new LinkedHashMap<>();
    put(keys, "x", box.x());
    put(keys, "y", box.y());
    put(keys, "width", box.width());
    put(keys, "height", box.height());
    keys.put("page", box.page().number());
    String id = box.page().id();
    if (id != null) {
      fetch.keep(id);
      keys.put("page_id", id);
    }
    put(keys, "page_width", box.page().width());
    put(keys, "page_height", box.page().height());
    return keys;
  }

  /** A whole number is written without a fraction, as the file has it. */
  private static void put(Map<String, Object> keys, String name, @Nullable Double number) {
    if (number != null) {
      keys.put(name, number == number.intValue() ? (Object) number.intValue() : number);
    }
  }
}
