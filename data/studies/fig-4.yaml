# A few points of Fig. 4: the closed loop, in a shorter window and with fewer systems than fig-4-full.yaml.
options:
  engine: particle
  rac: feedback
  start: long
grid:
  - stathminRatio: 0.44
    microtubules: [1, 2, 5]
    systems: 10
    burnIn: 6000
    duration: 6000
  - mechanism: catastrophe
    stathminRatio: 2
    microtubules: 5
    systems: 8
    burnIn: 1500
    duration: 2500
