/**
 * A real node on loopback and a small client for it, for the demo, the tests and the benchmarks.
 */
@NullMarked
package dev.fuzzysubstring.tools.node;

import org.jspecify.annotations.NullMarked;
