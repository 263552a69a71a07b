#!/usr/bin/env Rscript
# Prints name,MAPE for the methods of R's forecast package. Each series is fitted on its own,
# on the rows before START, and forecast from there to its end.
#
#   long_term_peers.R FILE START STEPS_IN_A_YEAR

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) != 3) stop("give FILE, START and STEPS_IN_A_YEAR", call. = FALSE)
suppressPackageStartupMessages(library(forecast))

methods <- list(
  "R snaive" = function(y, h) snaive(y, h = h),
  "R drift" = function(y, h) rwf(y, h = h, drift = TRUE),
  "R theta" = function(y, h) thetaf(y, h = h),
  "R ets" = function(y, h) forecast(ets(y), h = h),
  "R auto.arima" = function(y, h) forecast(auto.arima(y), h = h),
  "R nnetar" = function(y, h) forecast(nnetar(y), h = h)
)

relative_errors <- function(rows, method) {
  seen <- rows$time < arguments[2]
  actual <- rows$load[!seen]
  set.seed(1)
  history <- ts(rows$load[seen], frequency = as.numeric(arguments[3]))
  abs(as.vector(method(history, length(actual))$mean) / actual - 1)
}

data <- read.csv(arguments[1], colClasses = c(time = "character"))
fleet <- if ("series" %in% names(data)) split(data, data$series) else list(data)
for (name in names(methods)) {
  errors <- unlist(lapply(fleet, relative_errors, methods[[name]]))
  cat(sprintf("%s,%.4f\n", name, 100 * mean(errors[is.finite(errors)])))
}
