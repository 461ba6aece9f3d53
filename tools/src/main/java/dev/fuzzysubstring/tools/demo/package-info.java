/** What {@code ./demo} runs. */
@NullMarked
package dev.fuzzysubstring.tools.demo;

import org.jspecify.annotations.NullMarked;
