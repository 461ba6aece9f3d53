/** Measuring by what a part of the query shares with a span. */
@NullMarked
package dev.fuzzysubstring.engine.internal.shared;

import org.jspecify.annotations.NullMarked;
