version: 1
output: streams
defaults:
  preset: ultrafast
  hash: md5
jobs:
  - {name: flat, views: [[hdr.mp4]]}
  - {name: with-depth, views: [[hdr.mp4, depth.y4m]]}
  - {name: half, views: [[hdr.mp4]], chunk-frames: 2}
