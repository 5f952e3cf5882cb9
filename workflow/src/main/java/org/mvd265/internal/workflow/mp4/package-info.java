/** The boxes of MP4 and QuickTime files, read and written without holding their tables in memory. */
@NullMarked
package org.mvd265.internal.workflow.mp4;

import org.jspecify.annotations.NullMarked;
