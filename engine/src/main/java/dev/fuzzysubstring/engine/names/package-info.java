/** Measures a name word by word, and finds where any name of a list may be. Not a public API. */
@NullMarked
package dev.fuzzysubstring.engine.names;

import org.jspecify.annotations.NullMarked;
