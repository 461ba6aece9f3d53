/** The request's parameters: parsed, checked, sent between nodes and printed. */
@NullMarked
package dev.fuzzysubstring.plugin.request;

import org.jspecify.annotations.NullMarked;
