/** Finds where any of many queries may match, by a table of their seeds. Not a public API. */
@NullMarked
package dev.fuzzysubstring.engine.seeds;

import org.jspecify.annotations.NullMarked;
