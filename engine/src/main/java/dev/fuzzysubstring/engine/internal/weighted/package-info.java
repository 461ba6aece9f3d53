/** Edit distance under rules that price each edit. Costs are in tenths of an edit. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.internal.weighted;

import org.jspecify.annotations.NullMarked;
