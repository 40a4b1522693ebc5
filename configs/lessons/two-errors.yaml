# More simulated people shrink Monte Carlo error, but not sampling error. See docs/teaching.md.
# The counts are synthetic: do not cite them as observed.
format: 1
name: Monte Carlo error and sampling error (synthetic counts)
data: village-synthetic.csv
simulation: {people: 10000}
experiment:
  design: cohort
  sizes: [25, 100, 400, 1600]    # the data are a cohort of 400
  replicates: 1000
  empty: pool
