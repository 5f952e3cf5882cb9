/** Rate-distortion curves of our encoder and of others, and their BD-rates. */
@NullMarked
package org.mvd265.internal.bench.rd;

import org.jspecify.annotations.NullMarked;
