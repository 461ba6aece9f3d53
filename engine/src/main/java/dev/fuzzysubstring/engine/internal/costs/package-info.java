/** Measuring by edits that rules price. */
@NullMarked
package dev.fuzzysubstring.engine.internal.costs;

import org.jspecify.annotations.NullMarked;
