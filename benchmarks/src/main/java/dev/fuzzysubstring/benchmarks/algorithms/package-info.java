/** The paper's algorithms beside each other and beside their bounds. */
@NullMarked
package dev.fuzzysubstring.benchmarks.algorithms;

import org.jspecify.annotations.NullMarked;
