package org.mvd265.internal.gpu.opencl;

import org.jocl.cl_mem;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.Reference;

/** The device's buffers for reconstructed pictures, which reference.cl lays out. */
final class References {
    /** The samples that a reference has beyond each edge. */
    static final int BORDER = 16;

    private final Context context;
    private final Pool.BySize<Held> textures = new Pool.BySize<>((width, height) -> new Held(width, height, 4));
    private final Pool.BySize<Held> depths = new Pool.BySize<>((width, height) -> new Held(width, height, 1));

    final class Held implements Reference {
        final int phases;
        final cl_mem memory;
        private final Pool<Held> pool;

        private Held(int width, int height, int phases) {
            this.phases = phases;
            pool = (phases == 1 ? depths : textures).of(width, height);
            long motion = (long) Integer.BYTES * CodedPlane.BLOCK_INTS * (width >> 3) * (height >> 3);
            memory = context.buffer(motion + (long) phases * samples(width, height));
        }

        @Override
        public void release() {
            pool.give(this);
        }
    }

    References(Context context) {
        this.context = context;
    }

    /** In each phase. */
    static int samples(int width, int height) {
        return (width + 2 * BORDER) * (height + 2 * BORDER);
    }

    Held take(CodedPlane picture) {
        return (picture.depth ? depths : textures)
                .of(picture.width, picture.height)
                .take();
    }
}
