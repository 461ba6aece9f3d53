/** Symbols and working memory, as every stage of the pipeline uses them. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.internal;

import org.jspecify.annotations.NullMarked;
