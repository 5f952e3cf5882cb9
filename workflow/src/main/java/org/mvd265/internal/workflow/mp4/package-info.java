/** The boxes of MP4 and QuickTime files, without the tables in memory that a library such as isoparser would hold. */
@NullMarked
package org.mvd265.internal.workflow.mp4;

import org.jspecify.annotations.NullMarked;
