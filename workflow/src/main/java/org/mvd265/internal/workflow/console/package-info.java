/** What the user sees: messages, the progress bar, tables and exit statuses. */
@NullMarked
package org.mvd265.internal.workflow.console;

import org.jspecify.annotations.NullMarked;
