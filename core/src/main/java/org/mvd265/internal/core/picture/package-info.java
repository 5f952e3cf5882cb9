/** Pictures and what is known of their blocks. */
@NullMarked
package org.mvd265.internal.core.picture;

import org.jspecify.annotations.NullMarked;
