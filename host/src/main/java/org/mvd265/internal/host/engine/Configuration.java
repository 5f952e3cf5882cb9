package org.mvd265.internal.host.engine;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.host.gain.Fitting;
import org.mvd265.internal.host.plan.GopPlanner;
import org.mvd265.internal.host.prefilter.RoiOptions;
import org.mvd265.internal.host.rules.RuleBook;
import org.mvd265.internal.host.tuning.PresetParams;

/** The settings, with what their preset fills in. Making it refuses tools and rules that do not go together. */
public final class Configuration {
    final EncoderSettings settings;
    final PresetParams params;
    final RuleBook rules;
    final QuadtreeCoupling coupling;
    final @Nullable RoiOptions roi;

    public Configuration(EncoderSettings settings, Fitting fitting) {
        if (settings.get(EncoderOptions.PASSES) == 2 && settings.firstPass().isEmpty()) {
            throw new IllegalArgumentException("a second pass needs the first pass's result");
        }
        this.settings = settings;
        params = new PresetParams(settings, fitting);
        rules = new RuleBook(settings, new RuleBook.Defaults(params.depthSkip, params.freeLayers));
        coupling = QuadtreeCoupling.of(settings, params, rules);
        roi = RoiOptions.of(settings);
    }

    public GopPlanner newPlanner() {
        return new GopPlanner(
                settings.structure(), settings.intraPeriod(), params.gopSize, params.references, settings.partFrames());
    }
}
