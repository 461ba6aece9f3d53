/** Recall, latency and size on hundreds of thousands of documents. */
@NullMarked
package dev.fuzzysubstring.benchmarks.archive;

import org.jspecify.annotations.NullMarked;
