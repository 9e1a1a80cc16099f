# An invented cell. What is not named here keeps the paper's value.
cellLength: 12 µm
tubulin: 15 µM
stathmin: 6.45 µM
shrinkVelocity: 20 µm/min
rescueRate: 7.2 /min
microtubules: 15
