# The benchmark. Its rates are synthetic: do not cite them as observed.
format: 1
name: Four regions (synthetic rates)
data: data/four-regions-synthetic.csv
