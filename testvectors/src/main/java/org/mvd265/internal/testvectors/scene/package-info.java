/** A generated multiview scene whose depth and cameras are exact. */
@NullMarked
package org.mvd265.internal.testvectors.scene;

import org.jspecify.annotations.NullMarked;
