/** Puts access units into a file that plays: a raw stream, or MP4 or MOV with times, sound and spatial video. */
@NullMarked
package org.mvd265.internal.workflow.mux;

import org.jspecify.annotations.NullMarked;
