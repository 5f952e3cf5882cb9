version: 1
output: streams                  # paths are relative to this file
defaults:
  preset: fast
  chunk-frames: 240
jobs:
  - name: balloons
    views:
      - [balloons_3.yuv, depth_3.yuv]
      - [balloons_1.yuv, depth_1.yuv]
    size: 1024x768
    cameras: cam_balloons.cfg
    camera-numbers: [3, 1]
    sweep:
      qp: [25, 30, 35, 40]
      preset: [fast, slow]
  - name: phone
    views: [[phone.mp4, phone_depth.mp4]]
    container: mp4
