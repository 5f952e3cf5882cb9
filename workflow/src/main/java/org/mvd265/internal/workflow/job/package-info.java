/** The way from a clip to a file, for the command, the library, a batch and a cluster alike. */
@NullMarked
package org.mvd265.internal.workflow.job;

import org.jspecify.annotations.NullMarked;
