/** What {@code benchmarks/run} runs, and what its benchmarks share. */
@NullMarked
package dev.fuzzysubstring.benchmarks;

import org.jspecify.annotations.NullMarked;
