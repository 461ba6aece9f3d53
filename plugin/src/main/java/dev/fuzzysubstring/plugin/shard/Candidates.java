package dev.fuzzysubstring.plugin.shard;

import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** How many passages a query compares, and the documents that it draws them from. */
public record Candidates(int count, @Nullable Query filter) {}
