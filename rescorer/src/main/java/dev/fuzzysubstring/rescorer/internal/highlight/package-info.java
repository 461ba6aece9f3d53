/** From spans to marked fragments. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.internal.highlight;

import org.jspecify.annotations.NullMarked;
