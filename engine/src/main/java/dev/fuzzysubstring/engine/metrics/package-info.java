/** Chooses among the ways of measuring, and compares whole sequences. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.metrics;

import org.jspecify.annotations.NullMarked;
