# Fig. S5: Flyvbjerg's catastrophe model.
parameters:
  catastropheModel: flyvbjerg
options:
  engine: particle
  systems: 100
  burnIn: 4000
  duration: 4000
# Catastrophe promotion settles sooner, since its tips grow at full speed.
grid:
  - mechanism: sequestering
    rac: 0
    stathminRatio: [0.35, 0.365, 0.37, 0.38]
  - mechanism: sequestering
    rac: 1
    stathminRatio: [0.39, 0.415, 0.425, 0.435]
  - mechanism: catastrophe
    rac: 0
    stathminRatio: [0.5, 0.85, 1.2, 1.5]
    burnIn: 1500
    duration: 1500
  - mechanism: catastrophe
    rac: 1
    stathminRatio: [0.5, 0.85, 1.2, 1.5]
    burnIn: 1500
    duration: 1500
