# Why are years in a rare state harder to estimate than total years? See docs/teaching.md.
# The report sets normal intervals, which fail here, beside the small-sample ones, which hold.
# The rates are synthetic: do not cite them as observed.
format: 1
name: Years in a rare state (synthetic rates)
data: care-synthetic.csv
cohort: {home: 1}
simulation: {people: 100000}
experiment:
  design: cohort
  sizes: [25, 50, 100, 250, 1000, 2500]
  replicates: 1000
  empty: pool
