/** A graph of jobs and the threads that run it. */
@NullMarked
package org.mvd265.internal.host.schedule;

import org.jspecify.annotations.NullMarked;
