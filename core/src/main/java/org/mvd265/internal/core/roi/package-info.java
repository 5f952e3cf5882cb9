/** A prefilter that smooths what lies outside the region of interest, so that it costs fewer bits. */
@NullMarked
package org.mvd265.internal.core.roi;

import org.jspecify.annotations.NullMarked;
