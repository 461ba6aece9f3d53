/** Local alignment: the part of a query and the span of a text that share most. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.internal.local;

import org.jspecify.annotations.NullMarked;
