# Fig. 4(b): the closed loop after a long start, in the figure's own window. fig-4-full.yaml has all four panels.
parameters:
  stathminRatio: 0.44
options:
  engine: particle
  rac: feedback
  start: long
  systems: 100
  burnIn: 20000
  duration: 20000
grid:
  microtubules: [1, 2, 3, 5]
