package org.mvd265.internal.workflow.encode;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ForwardingClip;
import org.mvd265.internal.workflow.depth.DepthErrors;

/** A clip that shows its source's depth to a meter as it is read. */
public final class MeasuredClip extends ForwardingClip {
    private final DepthErrors errors;
    private int frame;

    public MeasuredClip(Clip source, DepthErrors errors) {
        super(source);
        this.errors = errors;
    }

    @Override
    public @Nullable InputAu next() throws IOException {
        InputAu au = source.next();
        if (au != null) {
            au.sourceDepth()
                    .forEach((view, map) ->
                            errors.expect(view, frame, map, au.cameras().get(view)));
            frame++;
        }
        return au;
    }

    @Override
    public Clip reopen(int first) throws IOException {
        return source.reopen(first);
    }

    @Override
    public void roundTo8Bits() {
        source.roundTo8Bits();
    }
}
