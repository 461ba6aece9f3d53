/** Measuring by edits that all cost the same. */
@NullMarked
package dev.fuzzysubstring.engine.internal.levenshtein;

import org.jspecify.annotations.NullMarked;
