# Women who move both ways between two regions, from Willekens and Rogers (1978). Source: data/README.md.
# The linear method is theirs. 'project --rules willekens-rogers' gives their projection too.
format: 1
name: Women of Slovenia and the rest of Yugoslavia, 1961
data: data/yugoslavia-1961.csv
cohort: {Slovenia: 1}
method: linear
projection:
  population: {path: data/yugoslavia-1961-women.csv, ignore: female_births}
  fertility: data/yugoslavia-1961-women.csv
  start: 1961
  end: 2001
