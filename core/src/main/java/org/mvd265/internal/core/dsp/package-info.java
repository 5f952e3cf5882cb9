/** Block kernels, each as plain Java and on the Vector API. */
@NullMarked
package org.mvd265.internal.core.dsp;

import org.jspecify.annotations.NullMarked;
