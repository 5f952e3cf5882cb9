/** Picture structure: coding order, references and what the decoder must keep. */
@NullMarked
package org.mvd265.internal.host.plan;

import org.jspecify.annotations.NullMarked;
