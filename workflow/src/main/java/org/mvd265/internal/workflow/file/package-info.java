/** Files as such: text in any encoding, pipes, limits, and output that appears whole or not at all. */
@NullMarked
package org.mvd265.internal.workflow.file;

import org.jspecify.annotations.NullMarked;
