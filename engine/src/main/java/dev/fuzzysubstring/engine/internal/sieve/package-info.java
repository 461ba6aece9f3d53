/** The first look at much text: a scan with a strip of it in each lane of a vector. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.internal.sieve;

import org.jspecify.annotations.NullMarked;
