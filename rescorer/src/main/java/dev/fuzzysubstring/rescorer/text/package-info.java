/** Folding text into symbols. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.text;

import org.jspecify.annotations.NullMarked;
