/** Matching a pattern against one document's values. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.internal.match;

import org.jspecify.annotations.NullMarked;
