package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.rescorer.TextSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BytesRef;

/**
 * Reads a nested field from the source of each child's root document, parsing that once. Lucene
 * keeps the children just before their root, in the order of their objects in the source.
 */
final class NestedText implements TextSource.Leaf {
  /** The values of each nested object of a root document. */
  interface PerObject {
    List<List<BytesRef>> of(int root) throws IOException;
  }

  private final String field;
  private final BitSet roots;
  private final BitSet children;
  private final PerObject source;
  private int root = -1;
  private int[] childDocs = {};
  private List<List<BytesRef>> objects = List.of();

  NestedText(String field, BitSet roots, BitSet children, PerObject source) {
    this.field = field;
    this.roots = roots;
    this.children = children;
    this.source = source;
  }

  @Override
  public List<BytesRef> values(int doc) throws IOException {
    if (!children.get(doc)) {
      return List.of();
    }
    if (doc > root) {
      root = roots.nextSetBit(doc);
      childDocs = IntStream.range(roots.prevSetBit(doc) + 1, root).filter(children::get).toArray();
      objects = source.of(root);
      if (objects.stream().allMatch(List::isEmpty)) {
        objects = Collections.nCopies(childDocs.length, List.of());
      }
    }
    if (objects.size() != childDocs.length) {
      throw new IllegalArgumentException(
          "[field] ["
              + field
              + "] cannot be read: a filter on [_source] has removed whole nested objects,"
              + " so the rest cannot be told apart; use a fuzzy_substring field");
    }
    return objects.get(Arrays.binarySearch(childDocs, doc));
  }
}
