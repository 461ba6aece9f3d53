/** Matching whole documents, and Lucene's scoring machinery around that. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.internal.search;

import org.jspecify.annotations.NullMarked;
