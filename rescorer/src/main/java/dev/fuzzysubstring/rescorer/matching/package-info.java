/** Matching a pattern against documents' values. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.matching;

import org.jspecify.annotations.NullMarked;
