package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.seeds.ListTable;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;

/** Looks up each word of a text in a {@link NameTable}, and reports the anchors with a partner. */
final class NameScan implements ListTable.Scan {
  /** The words of a text are read for the anchors within so many symbols. */
  private static final int CHUNK = 6000;

  private final NameTable table;
  private final Pairs pairs;
  private final Pairs neighbours;
  private final Words words;
  private final TrieWalk walk;
  private final Budget budget;

  NameScan(NameTable table, Budget budget) {
    this.table = table;
    this.budget = budget;
    pairs = new Pairs(table.costs, table.criteria.hasTranspositions(), budget);
    neighbours = new Pairs(pairs);
    words = pairs.words;
    walk = new TrieWalk(table.prices, table.costs, budget);
  }

  @Override
  public void run(Symbols text, Edges edges, ListTable.Places places) {
    int length = table.tries.length == 0 ? 0 : text.length();
    for (int start = 0, end; start < length; start = end) {
      end = start + Math.min(CHUNK, length - start);
      words.read(
          text,
          Math.max(0, start - table.longestSpan()),
          end + Math.min(table.longestSpan(), length - end));
      for (int part = 0; part < words.count && words.start[part] < end; part++) {
        if (words.start[part] >= start && words.has(part, Words.START)) {
          lookUp(part, places);
        }
      }
    }
  }

  private void lookUp(int from, ListTable.Places places) {
    pairs.choose(from);
    do {
      int splits = pairs.splits();
      if (splits >= table.tries.length || pairs.letters() >= table.tries[splits].length) {
        return;
      }
      WordTrie[] tries = table.tries[splits][pairs.letters()];
      if (tries.length > 0
          && words.has(pairs.to(), Words.END)
          && (splits == 0 || table.mayBeSplit(pairs.sketch(), pairs.letters()))) {
        for (int hit :
            splits == 0
                ? table.cache.hits(walk, tries, words, from, pairs.to())
                : walk.hits(tries, words, from, pairs.to(), splits)) {
          followUp(hit, from, places);
        }
      }
      budget.spend(20);
    } while (pairs.widen(1));
  }

  private void followUp(int hit, int from, ListTable.Places places) {
    int anchor = hit >>> TrieWalk.EDIT_BITS;
    int cost = table.pricedAs[anchor].leastCost(hit & TrieWalk.MOST_EDITS, pairs.splits());
    table.partners.find(
        anchor,
        from,
        pairs.to(),
        table.limit - cost,
        neighbours,
        entry -> places.add(entry, words.start[from]));
  }
}
