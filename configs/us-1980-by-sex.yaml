# One ordinary life table for each sex. Source: data/README.md.
format: 1
name: United States 1980, by sex
data: data/us-1980-by-sex.csv
