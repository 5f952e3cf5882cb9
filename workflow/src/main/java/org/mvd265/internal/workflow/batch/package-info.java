/** Many encodes from one job file, each done once however often the batch is run. */
@NullMarked
package org.mvd265.internal.workflow.batch;

import org.jspecify.annotations.NullMarked;
