# Synthetic. A young south grows, an old north shrinks, and a small island lies between them.
# Try --migration admission and --migration emigration: the north's future depends on the rule.
format: 1
name: Three regions that grow apart (synthetic)
data: data/three-regions-synthetic-deaths.csv
projection:
  population: data/three-regions-synthetic-population.csv
  fertility: data/three-regions-synthetic-fertility.csv
  flows: data/three-regions-synthetic-flows.csv
  sex-ratio: 1.05
  start: 2020
  end: 2100
  migration: harmonic
