package org.mvd265.internal.cli.viewer;

import java.util.List;
import org.mvd265.internal.core.render.CodingUnitOverlay;
import org.mvd265.internal.workflow.clip.Clip;

/** A decoded access unit, with its number in the stream and an overlay for each layer. */
record Still(int number, Clip.InputAu au, List<CodingUnitOverlay> overlays) {}
