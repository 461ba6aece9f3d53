/** Choosing passages by their grams, and comparing only those. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.internal.candidates;

import org.jspecify.annotations.NullMarked;
