package dev.fuzzysubstring.plugin.field;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Reads a nested field from the source of each child's root document, parsing that once. Lucene
 * keeps the children just before their root, in the order of their objects in the source.
 */
final class NestedText {
  /** For each nested object of a root document, its values by their paths. */
  interface PerObject {
    List<Map<String, List<BytesRef>>> of(int root) throws IOException;
  }

  private final String field;
  private final BitSet roots;
  private final BitSet children;
  private final @Nullable Bits live;
  private final PerObject source;
  private int root = -1;
  private int[] childDocs = {};
  private List<Map<String, List<BytesRef>>> objects = List.of();

  NestedText(String field, BitSet roots, BitSet children, @Nullable Bits live, PerObject source) {
    this.live = live;
    this.field = field;
    this.roots = roots;
    this.children = children;
    this.source = source;
  }

  /** The values of a document's object, by their paths. Takes documents in ascending order. */
  Map<String, List<BytesRef>> objectOf(int doc) throws IOException {
    if (!children.get(doc)) {
      return Map.of();
    }
    if (doc > root) {
      readBlockOf(doc);
    }
    // A rejected write leaves deleted children without a root, before those of the next one.
    int orphans = childDocs.length - objects.size();
    if (orphans < 0 ? isLive(root) : orphans > 0 && isLive(childDocs[orphans - 1])) {
      throw new IllegalArgumentException(
          "[field] ["
              + field
              + "] cannot be read: a filter on [_source] has removed whole nested objects,"
              + " so the rest cannot be told apart; use a fuzzy_substring field");
    }
    int object = Arrays.binarySearch(childDocs, doc) - orphans;
    return object < 0 ? Map.of() : objects.get(object);
  }

  private void readBlockOf(int child) throws IOException {
    root = roots.nextSetBit(child);
    childDocs =
        IntStream.range(roots.prevSetBit(child) + 1, Math.min(root, roots.length()))
            .filter(children::get)
            .toArray();
    objects = root < roots.length() ? source.of(root) : List.of();
    if (objects.stream().allMatch(Map::isEmpty)) {
      objects = Collections.nCopies(childDocs.length, Map.of());
    }
  }

  private boolean isLive(int doc) {
    return live == null || live.get(doc);
  }
}
