/** Groups of options that several commands share. */
@NullMarked
package org.mvd265.internal.workflow.options;

import org.jspecify.annotations.NullMarked;
