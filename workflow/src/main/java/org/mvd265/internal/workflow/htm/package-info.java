/** HTM's encoder configuration files, and the job that they describe. */
@NullMarked
package org.mvd265.internal.workflow.htm;

import org.jspecify.annotations.NullMarked;
