# All of Fig. 4 with particles, at the paper's 100 systems. It has not been run: docs/studies.md gives its cost.
options:
  engine: particle
  rac: feedback
  systems: 100
  burnIn: 20000
  duration: 20000
grid:
  - mechanism: sequestering
    stathminRatio: [0.425, 0.44]
    microtubules: [1, 2, 3, 5, 10, 20]
    start: [short, long]
  - mechanism: catastrophe
    stathminRatio: [0.5, 2]
    microtubules: [1, 2, 3, 5, 10, 20]
    start: [short, long]
