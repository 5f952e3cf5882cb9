/** The analysis contract on an OpenCL device, through JOCL. */
@NullMarked
package org.mvd265.internal.gpu.opencl;

import org.jspecify.annotations.NullMarked;
