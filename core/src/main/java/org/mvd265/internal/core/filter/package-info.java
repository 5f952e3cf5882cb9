/** The in-loop filters, deblocking and sample adaptive offset, applied in place one CTU row at a time. */
@NullMarked
package org.mvd265.internal.core.filter;

import org.jspecify.annotations.NullMarked;
