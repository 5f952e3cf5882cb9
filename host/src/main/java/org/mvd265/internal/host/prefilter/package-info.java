/** Puts the region-of-interest prefilter in front of an encoder, and measures the region's quality. */
@NullMarked
package org.mvd265.internal.host.prefilter;

import org.jspecify.annotations.NullMarked;
