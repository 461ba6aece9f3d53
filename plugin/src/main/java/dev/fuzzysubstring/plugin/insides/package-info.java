/**
 * All that leans on how Elasticsearch works inside, for want of an interface. Each class says why,
 * and has a test in {@code InsidesIT} that fails on a version where it stops working.
 */
@NullMarked
package dev.fuzzysubstring.plugin.insides;

import org.jspecify.annotations.NullMarked;
