# Fig. 3: Rac fully active. The curves without Rac are in fig-s2.yaml.
options:
  engine: particle
  systems: 100
  burnIn: 4000
  duration: 4000
# Catastrophe promotion settles sooner, since its tips grow at full speed.
grid:
  - mechanism: sequestering
    rac: 1
    stathminRatio: [0.4, 0.44, 0.46, 0.48, 0.5]
  - mechanism: catastrophe
    rac: 1
    stathminRatio: [0.5, 0.8, 1.1, 1.4, 1.8]
    burnIn: 1500
    duration: 1500
