/** Fast-decision rules of a researcher's own. */
@NullMarked
package org.mvd265.api.rule;

import org.jspecify.annotations.NullMarked;
