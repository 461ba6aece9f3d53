/** From spans to marked fragments. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.highlight;

import org.jspecify.annotations.NullMarked;
