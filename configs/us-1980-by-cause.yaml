# A multiple-decrement table: one living state and three absorbing ones. Source: data/README.md.
format: 1
name: United States 1980, by cause of death
data: data/us-1980-by-cause.csv
