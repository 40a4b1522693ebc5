# Prints the lives a second that the microsimulation package simulates, with person-years by state and age, from a
# file of age,from,to,rate. The model is microsimulation.cpp, beside this script.
suppressMessages(library(microsimulation))
here <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))
Rcpp::sourceCpp(code = paste(readLines(file.path(here, "microsimulation.cpp")), collapse = "\n"))

rates <- read.csv(commandArgs(TRUE)[1])
rates$age <- as.numeric(sub("\\D.*", "", rates$age))
states <- union(rates$from, rates$to)
ages <- sort(unique(rates$age))
forces <- array(0, c(length(states), length(ages), length(unique(rates$from))))
forces[cbind(match(rates$to, states), match(rates$age, ages), match(rates$from, states))] <- rates$rate

people <- 2e6
set.seed(1)
seconds <- system.time(report <- simulate_lives(people, ages, forces, length(states)))[["elapsed"]]
cat(people / seconds, sum(report$pt$pt) / people, "\n")
