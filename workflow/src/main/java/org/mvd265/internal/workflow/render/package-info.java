/** Renders clips and streams from new viewpoints, into files. */
@NullMarked
package org.mvd265.internal.workflow.render;

import org.jspecify.annotations.NullMarked;
