package org.mvd265.internal.core.cabac;

/** Contexts that adapt to the bins that a search has settled on, and a counter that is kept in step with them. */
public final class ContextTrail extends BinSink {
    public final BinCounter counter = new BinCounter();

    private final Contexts contexts = new Contexts();

    public void start(Contexts from) {
        contexts.copyFrom(from);
        counter.snapshot(from);
    }

    public void copyFrom(ContextTrail other) {
        contexts.copyFrom(other.contexts);
        counter.copyFrom(other.counter);
    }

    @Override
    public void bin(int ctx, int bin) {
        contexts.update(ctx, bin);
        counter.snapshot(contexts, ctx);
    }

    @Override
    public void bypass(int bins, int count) {
        // Bypass bins have no context.
    }
}
