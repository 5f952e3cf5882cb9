/** The window that plays a stream from a viewpoint that follows the mouse. */
@NullMarked
package org.mvd265.internal.cli.viewer;

import org.jspecify.annotations.NullMarked;
