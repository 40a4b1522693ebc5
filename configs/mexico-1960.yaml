# Smith (1992), Tables 5.5 to 5.7: a table straight from probabilities. Source: data/README.md.
# The book gives no years of life past age 75, so the expectancies are partial.
format: 1
name: Mexican men in 1960, by residence and work
data: data/mexico-1960.csv
cohort: {urban inactive: 0.5, rural inactive: 0.5}
method: linear
