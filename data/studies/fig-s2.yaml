# Fig. S2, and the lower curves of Fig. 3: no Rac.
options:
  engine: particle
  systems: 100
  burnIn: 4000
  duration: 4000
# Catastrophe promotion settles sooner, since its tips grow at full speed.
grid:
  - mechanism: sequestering
    rac: 0
    stathminRatio: [0.38, 0.4, 0.419, 0.44, 0.46]
  - mechanism: catastrophe
    rac: 0
    stathminRatio: [0.5, 0.7, 0.866, 1.1, 1.5]
    burnIn: 1500
    duration: 1500
