/** A whole encode: from a clip to a stream and its figures. */
@NullMarked
package org.mvd265.internal.host.job;

import org.jspecify.annotations.NullMarked;
