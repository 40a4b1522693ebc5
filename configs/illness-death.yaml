# The forces are synthetic: do not cite them as observed.
format: 1
name: Illness with recovery, and death (synthetic forces)
forces:
  - {from: healthy, to: ill, gompertz: {a: 0.0004, b: 0.065}}
  - {from: ill, to: healthy, gompertz: {a: 1.5, b: -0.035}}
  - {from: healthy, to: dead, makeham: {a: 0.00001, b: 0.1, c: 0.0005}}
  - {from: ill, to: dead, makeham: {a: 0.0001, b: 0.085, c: 0.02}}
ages: {start: 50, step: 5, open: 100}
cohort: {healthy: 0.95, ill: 0.05}
also: spells
