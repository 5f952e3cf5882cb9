/** A whole encode: from a clip to a stream and its figures. */
@NullMarked
package org.mvd265.internal.workflow.encode;

import org.jspecify.annotations.NullMarked;
