/** Choosing passages by their grams. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.index.candidates;

import org.jspecify.annotations.NullMarked;
