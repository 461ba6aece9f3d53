/** Metering the time and memory of a search. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.work;

import org.jspecify.annotations.NullMarked;
