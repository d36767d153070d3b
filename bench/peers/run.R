# Rscript run.R PEER JOBS.json RESULTS.jsonl
# Appends a line for each series as it is done: its CPU time and its forecast.
suppressMessages({
  library(forecast)
  library(jsonlite)
})
args <- commandArgs(trailingOnly = TRUE)
fit <- match.fun(args[1])
jobs <- fromJSON(args[2], simplifyDataFrame = FALSE)

# The first call loads code, which is not part of a fit.
invisible(forecast(fit(ts(as.numeric(Nile)[1:30]))))
for (job in jobs) {
  series <- ts(job$values, frequency = job$seasons[1])
  used <- system.time(point <- forecast(fit(series), h = job$horizon)$mean, gcFirst = FALSE)
  result <- list(milliseconds = 1000 * (used[["user.self"]] + used[["sys.self"]]), forecast = as.numeric(point))
  cat(toJSON(result, auto_unbox = TRUE, digits = NA), "\n", sep = "", file = args[3], append = TRUE)
}
