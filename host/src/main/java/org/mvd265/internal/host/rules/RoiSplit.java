package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.picture.Block;

/** A texture unit in the far, even part of the scene is not split. The guard notices fine texture there. */
record RoiSplit(RoiClasses classes, Guard guard) implements Rule {
    @Override
    public boolean narrow(Block unit, Allowance allowance) {
        return !guard.isOn() && stop(unit, allowance);
    }

    @Override
    public boolean narrowAfterSkip(Block unit, double cost, double lambda, Allowance allowance) {
        return guard.isOn() && guard.passes(unit, cost, lambda) && stop(unit, allowance);
    }

    private boolean stop(Block unit, Allowance allowance) {
        int log2Size = Integer.numberOfTrailingZeros(unit.width);
        boolean outsideRoi = log2Size > 3 && classes.of(log2Size, unit.x, unit.y) == RoiClasses.Kind.EVEN_BACKGROUND;
        allowance.split &= !outsideRoi;
        return outsideRoi;
    }
}
