/** The files that the decode and info commands read and write. */
@NullMarked
package org.mvd265.internal.workflow.decode;

import org.jspecify.annotations.NullMarked;
