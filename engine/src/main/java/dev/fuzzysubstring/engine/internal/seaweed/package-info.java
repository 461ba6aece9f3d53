/**
 * The semi-local algorithms of Krusche and Tiskin, <i>String comparison by transposition
 * networks</i>, and the planner that chooses among them. Not API.
 */
@NullMarked
package dev.fuzzysubstring.engine.internal.seaweed;

import org.jspecify.annotations.NullMarked;
