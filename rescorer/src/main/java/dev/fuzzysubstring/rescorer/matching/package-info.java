/** Finds the spans of one document. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.matching;

import org.jspecify.annotations.NullMarked;
