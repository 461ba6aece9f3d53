/** Finds where any of many queries may match, by a table of their pieces. Not a public API. */
@NullMarked
package dev.fuzzysubstring.engine.pieces;

import org.jspecify.annotations.NullMarked;
