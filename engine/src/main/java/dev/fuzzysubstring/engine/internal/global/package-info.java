/** Global LCS from the 0/1 network (the paper's sections 3 and 6). Not API. */
@NullMarked
package dev.fuzzysubstring.engine.internal.global;

import org.jspecify.annotations.NullMarked;
