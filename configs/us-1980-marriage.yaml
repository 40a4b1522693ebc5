# First marriages of US women born in 1925-29, under the death rates of US women in 1980.
# The two files have different age groups. The source pools the 26 marriages before age 14.5; they
# are taken to fall at 12.5 to 14.5, and none earlier. Sources: data/README.md.
format: 1
name: First marriage and survival of US women
data:
  - data/us-first-marriage-1925-29.csv
  - path: data/us-1980-by-sex.csv
    where: {sex: female}
    from: [single, ever married]   # the same death rates in both states
ages: [0, 1, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85]
cohort: {single: 1}
simulation: {people: 1000000, seed: 1}
