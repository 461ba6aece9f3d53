package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.TextSource;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;

/** A source whose reading can take long, or much memory. */
interface GuardedText extends TextSource {
  @Override
  Leaf open(LeafReaderContext leaf, long expectedDocs, Guard guard) throws IOException;

  @Override
  default Leaf open(LeafReaderContext leaf, long expectedDocs) throws IOException {
    return open(leaf, expectedDocs, Guard.NONE);
  }
}
