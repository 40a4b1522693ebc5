# The United States from 1980, if that year's rates had held and nobody had migrated.
format: 1
name: United States, 1980 to 2030, at the rates of 1980
data: data/us-1980-by-sex.csv
projection:
  population: {path: data/us-1980-by-sex.csv, ignore: deaths}
  fertility: data/us-1980-births.csv
  sex-ratio: 1.053
  start: 1980
  end: 2030
