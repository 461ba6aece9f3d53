/** A request's clauses, bound to one shard. */
@NullMarked
package dev.fuzzysubstring.plugin.shard;

import org.jspecify.annotations.NullMarked;
