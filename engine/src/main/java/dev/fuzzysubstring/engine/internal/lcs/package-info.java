/** Measuring by common symbols. */
@NullMarked
package dev.fuzzysubstring.engine.internal.lcs;

import org.jspecify.annotations.NullMarked;
