package dev.fuzzysubstring.rescorer.driver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The clauses on one block that Lucene may ask about any document. Lucene takes the clauses of a
 * disjunction through thousands of documents one after another, so whichever comes first to a
 * document also scores it for those that follow, and it is read once.
 */
final class Followers {
  /** The clauses, sorted by column so that each value is folded once. */
  private final List<Verifier> verifiers = new ArrayList<>();

  private int lastDoc = -1;

  /** Lucene never says that it is done with a clause, but opening it again replaces it. */
  void add(Verifier verifier) {
    verifiers.removeIf(verifier::repeats);
    int place = verifiers.size();
    while (place > 0 && verifiers.get(place - 1).column() > verifier.column()) {
      place--;
    }
    verifiers.add(place, verifier);
    lastDoc = -1;
  }

  void forEach(Consumer<Verifier> action) {
    verifiers.forEach(action);
  }

  /** Scores a document for all that Lucene is likely to ask about it yet. */
  void follow(int doc) throws IOException {
    for (int k = 0; doc != lastDoc && k < verifiers.size(); k++) {
      verifiers.get(k).follow(doc);
    }
    lastDoc = doc;
  }
}
