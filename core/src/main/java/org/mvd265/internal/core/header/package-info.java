/** Parameter sets, slice segment headers and SEI messages: their fields, and their syntax in both directions. */
@NullMarked
package org.mvd265.internal.core.header;

import org.jspecify.annotations.NullMarked;
