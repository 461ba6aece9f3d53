/** The pipeline's speed beside its peers. */
@NullMarked
package dev.fuzzysubstring.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
