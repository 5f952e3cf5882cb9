version: 1
output: streams
defaults:
  views: [[texture_0.y4m, depth_0.y4m], [texture_1.y4m, depth_1.y4m]]
  cameras: cameras.cfg
  camera-numbers: [0, 1]
  hash: md5
jobs:
  - {name: pair, sweep: {preset: [ultrafast, veryslow]}}
  - {name: chunked, chunk-frames: 2}
  - {name: stereo, views: [[texture_0.y4m], [texture_1.y4m]], cameras: null, camera-numbers: null}
  - name: input-keys
    views: [[texture_0.y4m, depth_0.y4m]]
    cameras: null
    camera-numbers: null
    size: 32x24
    fps: 30000/1001
    frames: 3
    skip: 1
    packing: side-by-side
    depth-format: 400
    depth-values: 0..255
    z-near: 2
    z-far: 50
    focal: 32
    baseline: 0.06
  - name: tuning-keys
    qp: 35
    depth-qp: 40
    preset: fast
    intra-period: 4
    structure: random-access
    gop-size: 2
    depth-fidelity: true
    tool: [amp, arp]
    no-tool: sao
    bitrate: 100
    passes: 2
    max-bitrate: 200
    buffer-size: 100
    roi-filter: depth+skin
    roi-blur: 2
    roi-background: 40
  - name: rule-keys
    rule: [roi-split, depth-skip, homogeneity, qti+1]
    no-rule: [depth-range, early-merge, search-range, qtl, qtl-1, qti]
    quadtree-prediction: true
    experimental: true
    audit-rules: false
    depth-skip-threshold: 200
    homogeneity-threshold: 0.5
    homogeneity-guard: 4
    roi-split-guard: 8
    qtl-free-levels: 1
  - {name: half, chunk-frames: 2}
  - {name: unjoined, chunk-frames: 2}
