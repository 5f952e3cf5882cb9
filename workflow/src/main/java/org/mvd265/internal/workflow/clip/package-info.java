/** The input layer: joins the views' files and cameras into one checked multiview clip. */
@NullMarked
package org.mvd265.internal.workflow.clip;

import org.jspecify.annotations.NullMarked;
