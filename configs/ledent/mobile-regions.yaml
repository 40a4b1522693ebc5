# For 'sojourn methods': what does it cost to take a census's transitions for moves?
# The forces are synthetic, with four times the migration of smooth-regions.yaml.
format: 1
name: Three mobile regions (synthetic)
forces:
  - from: [north, west]
    to: south
    rogers-castro: &schedule
      {a1: 0.024, alpha1: 0.1, a2: 0.072, alpha2: 0.1, mu2: 20, lambda2: 0.4, c: 0.004}
  - {from: [north, south], to: west, rogers-castro: *schedule, scale: 1.5}
  - {from: [south, west], to: north, rogers-castro: *schedule, scale: 0.7}
  - {from: [north, south, west], to: dead, siler: {a1: 0.08, b1: 4, a2: 0.0004, a3: 0.00003, b3: 0.095}}
ages: {start: 0, step: 5, open: 90}
