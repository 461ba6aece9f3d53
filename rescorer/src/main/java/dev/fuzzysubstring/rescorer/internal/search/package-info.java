/** Lucene's scoring machinery: weights, scorers and explanations. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.internal.search;

import org.jspecify.annotations.NullMarked;
