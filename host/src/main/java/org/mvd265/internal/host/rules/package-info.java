/** The published fast-decision rules, which narrow what the search tries. */
@NullMarked
package org.mvd265.internal.host.rules;

import org.jspecify.annotations.NullMarked;
