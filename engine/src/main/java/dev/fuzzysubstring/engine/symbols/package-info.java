/** Texts and queries as sequences of symbols. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.symbols;

import org.jspecify.annotations.NullMarked;
