/** A benchmark's result as JSON, tables, CSV and a web page. */
@NullMarked
package org.mvd265.internal.bench.report;

import org.jspecify.annotations.NullMarked;
