package org.mvd265.internal.core.decode;

import java.util.List;
import org.mvd265.internal.core.header.Vui;

/**
 * The output pictures of one instant, by rising layer.
 *
 * @param vui the base layer's, which holds for all
 */
public record OutputUnit(int poc, List<OutputPicture> pictures, Vui vui) {}
