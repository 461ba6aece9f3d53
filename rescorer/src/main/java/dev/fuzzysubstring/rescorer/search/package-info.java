/** Lucene's scoring machinery: queries, rescoring and explanations. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.search;

import org.jspecify.annotations.NullMarked;
