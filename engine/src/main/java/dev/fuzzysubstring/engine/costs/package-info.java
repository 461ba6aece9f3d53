/** What edits cost under rules, and lower bounds on that for scans. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.costs;

import org.jspecify.annotations.NullMarked;
