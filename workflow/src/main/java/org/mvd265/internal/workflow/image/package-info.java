/** Readers and writers of the image formats that depth comes in, which hold numbers rather than colours. */
@NullMarked
package org.mvd265.internal.workflow.image;

import org.jspecify.annotations.NullMarked;
