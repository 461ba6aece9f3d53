/** Per-node counters, and the route that reports them. */
@NullMarked
package dev.fuzzysubstring.plugin.stats;

import org.jspecify.annotations.NullMarked;
