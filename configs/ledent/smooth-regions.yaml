# For 'sojourn methods': which way of building the table comes nearest to smooth forces?
# The forces are synthetic, at about the level of migration between the regions of the US.
format: 1
name: Three regions with smooth forces (synthetic)
forces:
  - from: [north, west]
    to: south
    rogers-castro: &schedule
      {a1: 0.006, alpha1: 0.1, a2: 0.018, alpha2: 0.1, mu2: 20, lambda2: 0.4, c: 0.001}
  - {from: [north, south], to: west, rogers-castro: *schedule, scale: 1.5}
  - {from: [south, west], to: north, rogers-castro: *schedule, scale: 0.7}
  - from: [north, west]
    to: dead
    siler: &mortality {a1: 0.08, b1: 4, a2: 0.0004, a3: 0.00003, b3: 0.095}
  - {from: south, to: dead, siler: *mortality, scale: 1.15}
ages: {start: 0, step: 5, open: 90}
