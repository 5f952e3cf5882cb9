/** Depth in its source's own values: what they mean, their range, their holes, and how far coding has moved them. */
@NullMarked
package org.mvd265.internal.workflow.depth;

import org.jspecify.annotations.NullMarked;
