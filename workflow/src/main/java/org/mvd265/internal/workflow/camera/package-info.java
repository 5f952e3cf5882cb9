/** Camera geometry, from HTM's camera files or from a few stated numbers. */
@NullMarked
package org.mvd265.internal.workflow.camera;

import org.jspecify.annotations.NullMarked;
