# A regression file: never rewrite it. All figures are synthetic.
format: 1
name: Town and country in format 1 (synthetic)
data:
  - path: data/deaths.csv
    where: {year: 2020}
    columns: {age: Alter, events: Tote}
    ignore: source
    decimal: comma
    to: dead
  - {path: data/moves.csv, from: [country], to: town, per: 1000}
forces:
  - {from: town, to: country, constant: 0.006}
  - {from: town, to: country, gompertz: {a: 0.001, b: 0.02}, ages: [30, 60]}
  - {to: dead, scale: 0.9, ages: [45, 60]}
ages: {start: 0, step: 15, open: 60}
cohort: {town: 0.6, country: 0.4}
method: exact
open: rate
smooth: false
also: [spells, shares, survivorship, all-states, variance-sources]
measures: all
intervals: delta
formula: delta
empty: refuse
level: 0.9
valuations:
  pension:
    interest: 0.03
    per-year: {amount: 1000, ages: [60]}
    per-move: {from: town, to: dead, amount: 500}
    premium: {in: [town, country], ages: [15, 60]}
simulation: {people: 400, seed: 7, histories: true, alpha: 0.0001}
experiment:
  design: cohort
  sizes: [200]
  replicates: 20
  loss: 0.001
  ages: [30]
  empty: pool
  keep-replicates: true
  covariance: true
projection:
  population: data/population.csv
  fertility: data/fertility.csv
  immigrants: {town: 100}
  sex-ratio: 1.05
  start: 2020
  end: 2050
  step: 15
  rules: buettner-muenz
  migration: harmonic
