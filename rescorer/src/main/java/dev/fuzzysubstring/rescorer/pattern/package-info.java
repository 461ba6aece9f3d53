/** What a clause looks for: one query or a list, compiled. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.pattern;

import org.jspecify.annotations.NullMarked;
