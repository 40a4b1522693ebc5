# Why are years in a rare state harder to estimate than total years? See docs/teaching.md.
# The forces are synthetic: do not cite them as observed.
format: 1
name: Years in a rare state (synthetic forces)
forces:
  - {from: home, to: care, gompertz: {a: 0.00002, b: 0.07}}
  - {from: home, to: dead, gompertz: {a: 0.00003, b: 0.095}}
  - {from: care, to: dead, gompertz: {a: 0.03, b: 0.027}}
ages: {start: 65, step: 5, open: 90}
cohort: {home: 1}
simulation: {people: 100000}
experiment:
  design: cohort
  sizes: [25, 50, 100, 250, 1000, 2500]
  replicates: 1000
  empty: pool
