/** What the search of a picture is given, and the CTU that a thread is at. */
@NullMarked
package org.mvd265.internal.host.search.ctu;

import org.jspecify.annotations.NullMarked;
