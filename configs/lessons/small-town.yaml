# How precise is a small town's life expectancy? See docs/teaching.md.
# The towns are simulated, with the death rates of American women. Source: ../data/README.md.
format: 1
name: How precise is a small town's life expectancy?
data: ../data/us-1980-by-sex.csv
where: {sex: female}
simulation: {people: 100000}
experiment:
  design: period          # count the town's deaths and people for five years
  years: 5
  sizes: [250, 500, 1000, 2500, 10000]
  replicates: 1000
  empty: pool
