/** Builds the parameter sets, slice headers and SEI messages of the streams that we write. */
@NullMarked
package org.mvd265.internal.host.headers;

import org.jspecify.annotations.NullMarked;
