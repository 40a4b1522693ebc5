# Seconds that R's expm package takes over the work of the benchmark Tables.exact, without reading or writing.
# Usage: Rscript expm.R RATES.csv, with the columns age,from,to,rate and an open last age group.
suppressPackageStartupMessages(library(expm))

rates <- read.csv(commandArgs(trailingOnly = TRUE)[1])
living <- unique(rates$from)
ages <- sort(unique(rates$age))
n <- length(living)

generators <- lapply(split(rates, rates$age), function(own) {
  generator <- matrix(0, n, n)
  moves <- own[own$to %in% living, ]
  generator[cbind(match(moves$from, living), match(moves$to, living))] <- moves$rate
  diag(generator) <- -tapply(own$rate, factor(own$from, living), sum, default = 0)
  generator
})

life_table <- function() {
  last <- length(ages)
  probability <- within <- person_years <- expectancy <- vector("list", last)
  survivors <- diag(n)
  for (x in seq_len(last - 1)) {
    probability[[x]] <- expm(generators[[x]] * (ages[x + 1] - ages[x]))
    # The cheapest way to the years lived. It needs a generator that is not singular.
    within[[x]] <- solve(generators[[x]], probability[[x]] - diag(n))
    person_years[[x]] <- survivors %*% within[[x]]
    survivors <- survivors %*% probability[[x]]
  }
  expectancy[[last]] <- solve(-generators[[last]])
  person_years[[last]] <- survivors %*% expectancy[[last]]
  for (x in rev(seq_len(last - 1))) {
    expectancy[[x]] <- within[[x]] + probability[[x]] %*% expectancy[[x + 1]]
  }
  list(probability = probability, person_years = person_years, expectancy = expectancy)
}

seconds <- system.time(result <- life_table())[["elapsed"]]
stopifnot(isTRUE(all.equal(Reduce(`+`, result$person_years), result$expectancy[[1]])))
cat(seconds, "\n", sep = "")
