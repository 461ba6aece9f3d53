/** Metering the time and memory of a search, for every stage and for its host. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.work;

import org.jspecify.annotations.NullMarked;
