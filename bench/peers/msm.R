# Prints the lives a second that msm simulates, without tallies, from a file of age,from,to,rate.
suppressMessages(library(msm))
rates <- read.csv(commandArgs(TRUE)[1])
rates$age <- as.numeric(sub("\\D.*", "", rates$age))
states <- union(rates$from, rates$to)
ages <- sort(unique(rates$age))

# msm takes forces that change with age as effects of covariates: one for each age group after the first.
forces <- lapply(ages, function(age) {
  q <- matrix(0, length(states), length(states), dimnames = list(states, states))
  rows <- rates[rates$age == age, ]
  q[cbind(rows$from, rows$to)] <- rows$rate
  q
})
allowed <- t(forces[[1]]) > 0
effects <- t(sapply(forces[-1], function(q) log(t(q)[allowed] / t(forces[[1]])[allowed])))
groups <- diag(length(ages))[, -1]

people <- 3000
set.seed(1)
seconds <- system.time(lives <- replicate(people, {
  max(sim.msm(forces[[1]], maxtime = 1000, covs = groups, beta = effects, obstimes = ages)$times)
}))[["elapsed"]]
cat(people / seconds, mean(lives), "\n")
