/** Accuracy on labelled queries, in a real node. */
@NullMarked
package dev.fuzzysubstring.benchmarks.relevance;

import org.jspecify.annotations.NullMarked;
