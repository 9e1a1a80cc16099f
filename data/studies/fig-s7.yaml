# Fig. S7: a cell twice as long.
parameters:
  cellLength: 20 µm
options:
  engine: particle
  systems: 100
  burnIn: 8000
  duration: 5000
# Catastrophe promotion settles sooner, since its tips grow at full speed.
grid:
  - mechanism: sequestering
    rac: 0
    stathminRatio: [0.385, 0.4, 0.41, 0.425]
  - mechanism: sequestering
    rac: 1
    stathminRatio: [0.4, 0.415, 0.425, 0.44]
  - mechanism: catastrophe
    rac: 0
    stathminRatio: [0.6, 0.85, 1.2]
    burnIn: 3000
    duration: 1500
  - mechanism: catastrophe
    rac: 1
    stathminRatio: [0.6, 0.95, 1.2]
    burnIn: 3000
    duration: 1500
