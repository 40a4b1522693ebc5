# The forces and amounts are synthetic: do not cite them as observed.
format: 1
name: A pension, two insurances and quality-adjusted years (synthetic)
forces:
  - {from: healthy, to: ill, gompertz: {a: 0.0004, b: 0.065}}
  - {from: ill, to: healthy, constant: 0.1}
  - {from: healthy, to: dead, gompertz: {a: 0.00001, b: 0.1}}
  - {from: ill, to: dead, makeham: {a: 0.0001, b: 0.085, c: 0.02}}
ages: {start: 40, step: 10, open: 90}
cohort: {healthy: 1}
valuations:
  pension:
    interest: 0.03
    per-year: {amount: 12000, ages: [67]}
    premium: {in: healthy, ages: [40, 67]}
  term insurance:
    interest: 0.03
    per-move: {to: dead, amount: 100000, ages: [40, 65]}
    premium: {ages: [40, 65]}
  illness cover:
    interest: 0.03
    per-move: {from: healthy, to: ill, amount: 5000}
    per-year: {in: ill, amount: 2000}
  qaly:
    interest: 0.035
    per-year: [{in: healthy, amount: 1}, {in: ill, amount: 0.6}]
