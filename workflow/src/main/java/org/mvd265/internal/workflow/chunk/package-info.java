/** Encoding in closed chunks, which are kept on disk until they are joined. */
@NullMarked
package org.mvd265.internal.workflow.chunk;

import org.jspecify.annotations.NullMarked;
