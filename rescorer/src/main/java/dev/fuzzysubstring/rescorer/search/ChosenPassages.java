package dev.fuzzysubstring.rescorer.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.index.Passages;
import dev.fuzzysubstring.rescorer.index.candidates.PassageChooser;
import dev.fuzzysubstring.rescorer.index.candidates.SegmentWork;
import dev.fuzzysubstring.rescorer.matching.Comparison;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.matching.ReadAhead;
import dev.fuzzysubstring.rescorer.matching.Stretch;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.RoaringDocIdSet;
import org.jspecify.annotations.Nullable;

/**
 * The passages that are drawn on one reader, and what is known of their documents' similarities.
 */
final class ChosenPassages {
  private final CompiledPattern pattern;
  private final IndexedText text;
  private final PassageChooser draw;
  private final SegmentWork compared;
  private final Map<Integer, Float> similarities = new ConcurrentHashMap<>();

  ChosenPassages(CompiledPattern pattern, IndexedText text, Candidates candidates, int segments) {
    this.pattern = pattern;
    this.text = text;
    this.draw =
        new PassageChooser(pattern, text, candidates.count(), candidates.filter(), segments);
    this.compared = new SegmentWork(segments);
  }

  InSegment in(LeafReaderContext leaf, IndexSearcher searcher, Host host) throws IOException {
    return new InSegment(leaf, draw.places(searcher, host), host);
  }

  /**
   * Works ahead on all of the searcher's threads, for a search that will ask for every document.
   */
  void compareAll(IndexSearcher searcher, Host host) throws IOException {
    compared.complete(
        searcher,
        leaf -> {
          for (Comparison docs = in(leaf, searcher, host); docs.nextDoc() != NO_MORE_DOCS; ) {
            docs.similarity();
          }
        });
  }

  /** The chosen documents of a segment. */
  final class InSegment extends Listed {
    private final LeafReaderContext leaf;
    private final PassageChooser.Places places;
    private final Host host;
    private final DocumentMatcher matcher;
    private @Nullable ReadAhead shortDocs;
    private @Nullable BinaryDocValues stored;

    private InSegment(LeafReaderContext leaf, PassageChooser.Places places, Host host) {
      super(leaf, places.docs());
      this.leaf = leaf;
      this.places = places;
      this.host = host;
      this.matcher = new DocumentMatcher(pattern, host);
    }

    @Override
    public float similarity() throws IOException {
      Float similarity = similarities.get(leaf.docBase + docID());
      if (similarity == null) {
        similarity = compare();
        similarities.put(leaf.docBase + docID(), similarity);
      }
      return similarity;
    }

    /** Empty unless a chosen passage of the document has a match. */
    Optional<Occurrence> best(int target) throws IOException {
      if (advance(target) != target) {
        return Optional.empty();
      }
      Passages passages = read();
      return matcher.find(passages.values(), stretches(passages));
    }

    private float compare() throws IOException {
      int doc = docID();
      shortDocs = shortDocs == null ? shortDocs() : shortDocs;
      if ((shortDocs.docID() < doc ? shortDocs.advance(doc) : shortDocs.docID()) == doc) {
        return shortDocs.similarity();
      }
      Passages passages = read();
      return matcher.similarity(passages.values(), stretches(passages));
    }

    /** The chosen documents that are one passage, which can go through the sieve together. */
    private ReadAhead shortDocs() throws IOException {
      PostingsEnum longDocs =
          leaf.reader()
              .postings(new Term(text.field(), GramFormat.FURTHER_PASSAGE), PostingsEnum.NONE);
      RoaringDocIdSet.Builder docs = new RoaringDocIdSet.Builder(leaf.reader().maxDoc());
      Listed chosen = new Listed(leaf, places.docs());
      for (int next = chosen.nextDoc(); next != NO_MORE_DOCS; next = chosen.nextDoc()) {
        if (longDocs == null
            || (longDocs.docID() < next ? longDocs.advance(next) : longDocs.docID()) != next) {
          docs.add(next);
        }
      }
      return new ReadAhead(
          pattern,
          Objects.requireNonNullElse(docs.build().iterator(), DocIdSetIterator.empty()),
          text.open(leaf, 0, host.guard()),
          text.open(leaf, 0, host.guard()),
          Kernels.best(),
          host);
    }

    private Passages read() throws IOException {
      stored = stored == null ? DocValues.getBinary(leaf.reader(), text.field()) : stored;
      return IndexedText.passages(stored, docID());
    }

    private List<Stretch> stretches(Passages passages) {
      return IntStream.range(indexOf(docID()), indexOf(docID() + 1))
          .mapToObj(k -> passages.stretches(places.passages()[k]))
          .flatMap(List::stream)
          .toList();
    }
  }
}
