package org.mvd265.internal.host.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.host.coding.PictureBuffers;
import org.mvd265.internal.host.coding.PictureCoder;
import org.mvd265.internal.host.coding.PictureJobs;
import org.mvd265.internal.host.coding.SlicePacker;
import org.mvd265.internal.host.coding.Worker;
import org.mvd265.internal.host.lookahead.PlannedAu;
import org.mvd265.internal.host.lookahead.SourcePicture;
import org.mvd265.internal.host.lookahead.Texture;
import org.mvd265.internal.host.rate.QualityPlanner;
import org.mvd265.internal.host.rules.Evidence;
import org.mvd265.internal.host.rules.PictureRules;
import org.mvd265.internal.host.rules.RoiClasses;
import org.mvd265.internal.host.schedule.Job;
import org.mvd265.internal.host.schedule.JobGraph;
import org.mvd265.internal.host.schedule.Stage;
import org.mvd265.internal.host.search.ctu.Guidance;
import org.mvd265.internal.host.search.ctu.QualityMap;
import org.mvd265.internal.host.search.ctu.SearchInput;
import org.mvd265.internal.host.search.ctu.StartVectors;
import org.mvd265.internal.host.search.vso.RenderedRow;

/** Submits access units as jobs, hands them back in coding order, and keeps the pictures that later ones refer to. */
final class CodingStage {
    /** With so many threads, the pictures up to this temporal layer are what the others run out of work behind. */
    private static final int MANY_THREADS = 8;

    private static final int URGENT_LAYER = 1;

    /** From here on a temporal layer has pictures enough to keep the threads busy side by side. */
    private static final int PLENTIFUL_LAYER = 4;

    private final Sequence sequence;
    private final JobGraph<Worker> graph;
    private final ProposalStage proposals;
    private final SliceMaker sliceMaker;
    private final SlicePacker packer;
    private final QualityPlanner quality;
    private final Pools texturePools;
    private final Pools depthPools;
    private final Pool<RenderedRow> renderedRows;
    private final ArrayDeque<UnitInFlight> running = new ArrayDeque<>();

    /** By frame, in coding order: the running units, and the finished ones that may still be referred to. */
    private final Map<Integer, UnitInFlight> held = new LinkedHashMap<>();

    /** The jobs that allocate for units that are still to come, the earliest first. */
    private final ArrayDeque<Job<Worker>> reserving = new ArrayDeque<>();

    private int reserved;

    private record Pools(Pool<Picture> pictures, Pool<PictureBuffers> buffers) {
        Pools(PictureFormat format) {
            this(new Pool<>(() -> new Picture(format)), new Pool<>(() -> new PictureBuffers(format)));
        }
    }

    CodingStage(Sequence sequence, JobGraph<Worker> graph, ProposalStage proposals) {
        this.proposals = proposals;
        this.sequence = sequence;
        this.graph = graph;
        quality = new QualityPlanner(sequence.settings, sequence.params);
        sliceMaker = new SliceMaker(sequence, (layer, poc) -> unit(poc).pictures.get(layer));
        packer = new SlicePacker(sequence.headers, sequence.settings.pictureHash());
        renderedRows = new Pool<>(() -> new RenderedRow(sequence.format.codedWidth()));
        texturePools = new Pools(sequence.pictureFormat(false));
        depthPools = new Pools(sequence.pictureFormat(true));
    }

    int runningCount() {
        return running.size();
    }

    /**
     * Has a job allocate one more unit's memory, since clearing it is slow, until there is enough for so many running
     * units and their references.
     */
    void reserve(int units) {
        if (reserved >= units + sequence.format.structure().dpbSize() - 1) {
            return;
        }
        boolean withBuffers = reserved++ < units;
        reserving.add(graph.submit(Stage.LOOKAHEAD, List.of(), worker -> {
            for (int layer = 0; layer < sequence.format.layerCount(); layer++) {
                pools(layer).pictures.grow();
                if (withBuffers) {
                    pools(layer).buffers.grow();
                }
            }
        }));
    }

    void submit(PlannedAu au, double qpShift) {
        if (!reserving.isEmpty()) {
            graph.await(reserving.remove());
        }
        UnitInFlight unit = new UnitInFlight(au, sequence.format.layerCount());
        held.put(au.plan().frame(), unit);
        running.add(unit);
        for (int layer = 0; layer < unit.results.length; layer++) {
            unit.pictures.add(newPicture(au, layer));
            unit.buffers.add(pools(layer).buffers.take());
        }
        for (int place = 0; place < unit.results.length; place++) {
            submit(unit, sequence.coupling.searchedAt(place), qpShift);
        }
    }

    private void submit(UnitInFlight unit, int layer, double qpShift) {
        Picture picture = unit.pictures.get(layer);
        QualityMap map = quality.plan(unit.au, picture.viewIdx, picture.format, qpShift);
        Slice slice = sliceMaker.make(picture, unit.au, map.sliceQp);
        Frame source = unit.samples(picture);
        Texture target = picture.format.hasChroma() ? unit.source(picture).target() : new Texture(source, source);
        SearchInput input = new SearchInput(
                slice,
                source,
                target.exact(),
                target.rounded(),
                Canvas.of(picture),
                new StartVectors(slice, unit.source(picture).fields),
                guidance(unit.source(picture)),
                map,
                rules(unit, new Evidence.Own(picture, target.rounded(), ctbAddr -> map.qps[ctbAddr])),
                Renderings.of(sequence, unit, picture));
        ProposalStage.Upload forDevice = proposals.uploadFor(picture, unit.au.plan());
        PictureCoder coder =
                new PictureCoder(input, sequence.format.video(), unit.buffers.get(layer), renderedRows, forDevice);
        coder.triesDeblocking =
                slice.pps.deblockingFilterOverrideEnabledFlag && unit.au.plan().temporalLayer() == 0;
        PictureJobs.Turn turn = new PictureJobs.Turn(
                dependencies(unit, layer),
                proposals.search(input),
                haste(unit.au.plan().temporalLayer()));
        unit.jobs[layer] = new PictureJobs(graph, coder, turn, worker -> {
            proposals.recycle(input.guidance());
            unit.results[layer] = packer.pack(worker, coder);
            Delivery.prepare(sequence, unit, picture, worker.dsp);
        });
        if (forDevice != null) {
            proposals.upload(picture, forDevice, unit.jobs[layer].finished());
        }
    }

    private PictureJobs.Haste haste(int temporalLayer) {
        if (temporalLayer <= URGENT_LAYER && sequence.settings.threads() >= MANY_THREADS) {
            return PictureJobs.Haste.URGENT;
        }
        return temporalLayer < PLENTIFUL_LAYER ? PictureJobs.Haste.USUAL : PictureJobs.Haste.SLIGHT;
    }

    private Guidance guidance(SourcePicture source) {
        DepthStatistics statistics = sequence.params.deviceSearch ? source.depthStatistics : null;
        Homogeneity homogeneity = sequence.params.deviceSearch ? source.homogeneity : null;
        return new Guidance(
                sequence.params.threshold(source.bitsPerSample),
                statistics == null ? null : new RoiClasses(statistics),
                homogeneity == null ? null : sequence.rules.motionClasses(homogeneity));
    }

    private PictureRules rules(UnitInFlight unit, Evidence.Own own) {
        Picture picture = own.picture();
        SourcePicture source = unit.source(picture);
        int other = picture.layerId ^ 1;
        boolean otherIsCoded = sequence.format.depth() && unit.jobs[other] != null;
        return sequence.rules.rulesFor(new Evidence(
                !picture.format.hasChroma(),
                unit.au.plan().isRandomAccessPoint(),
                unit.au.plan().temporalLayer(),
                otherIsCoded ? unit.pictures.get(other).blocks : null,
                source.depthStatistics,
                source.homogeneity,
                own));
    }

    private Picture newPicture(PlannedAu au, int layer) {
        Picture picture = pools(layer).pictures.take();
        picture.poc = au.plan().frame();
        picture.layerId = layer;
        picture.viewIdx = sequence.format.viewOf(layer);
        picture.viewId = sequence.format.viewId(picture.viewIdx);
        return picture;
    }

    /** A picture reads its own layer's references, the base view's layers, and what precedes it of its own view. */
    private List<PictureJobs> dependencies(UnitInFlight unit, int layer) {
        List<PictureJobs> jobs = new ArrayList<>();
        unit.au.plan().references().forEach(frame -> jobs.add(unit(frame).jobs[layer]));
        for (int other = 0; other < unit.jobs.length; other++) {
            int view = sequence.format.viewOf(other);
            if (unit.jobs[other] != null && (view == 0 || view == sequence.format.viewOf(layer))) {
                jobs.add(unit.jobs[other]);
            }
        }
        return jobs;
    }

    /** Waits for the oldest running unit. Its pictures stay valid until the next call. */
    UnitInFlight takeFinished() {
        UnitInFlight unit = running.removeFirst();
        await(unit);
        for (UnitInFlight earlier : List.copyOf(held.values())) {
            int frame = earlier.au.plan().frame();
            if (earlier == unit) {
                break;
            }
            if (!unit.au.plan().kept().contains(frame)) {
                discard(earlier);
            }
        }
        return unit;
    }

    /** Waits for the running units, and gives them up. */
    void abandon() {
        running.forEach(this::await);
        running.forEach(this::discard);
        running.clear();
    }

    private void await(UnitInFlight unit) {
        // The last layer mostly ends last, so this thread sleeps only once.
        for (int layer = unit.jobs.length - 1; layer >= 0; layer--) {
            graph.await(unit.jobs[layer].last());
        }
        for (int layer = 0; layer < unit.buffers.size(); layer++) {
            unit.buffers.get(layer).widened().ifPresent(proposals::release);
            pools(layer).buffers.give(unit.buffers.get(layer));
        }
    }

    /** Gives up the pictures of a finished unit. */
    void discard(UnitInFlight unit) {
        held.remove(unit.au.plan().frame());
        unit.pictures.forEach(proposals::release);
        unit.pictures.forEach(picture -> pools(picture.layerId).pictures.give(picture));
    }

    private UnitInFlight unit(int frame) {
        return Objects.requireNonNull(held.get(frame));
    }

    private Pools pools(int layer) {
        return sequence.format.isDepth(layer) ? depthPools : texturePools;
    }
}
