/** Whole jobs, from files to files. */
@NullMarked
package org.mvd265.api.workflow;

import org.jspecify.annotations.NullMarked;
