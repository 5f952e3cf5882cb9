/** Source pictures ahead of coding: their structure, their analysis, and what others inherit from them. */
@NullMarked
package org.mvd265.internal.host.lookahead;

import org.jspecify.annotations.NullMarked;
