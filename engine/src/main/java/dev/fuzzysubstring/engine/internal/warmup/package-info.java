/** Running every stage once, ahead of the first search. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.internal.warmup;

import org.jspecify.annotations.NullMarked;
