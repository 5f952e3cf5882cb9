/** Camera geometry, from HTM's camera files or from a few stated numbers. */
@NullMarked
package org.mvd265.internal.host.io.camera;

import org.jspecify.annotations.NullMarked;
