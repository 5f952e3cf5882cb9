/** Reads and writes single video streams: raw, Y4M, numbered images, and whatever FFmpeg decodes. */
@NullMarked
package org.mvd265.internal.workflow.video;

import org.jspecify.annotations.NullMarked;
