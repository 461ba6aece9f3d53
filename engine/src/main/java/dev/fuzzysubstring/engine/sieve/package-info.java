/** Rules out much text at once, a strip of it in each lane. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.sieve;

import org.jspecify.annotations.NullMarked;
