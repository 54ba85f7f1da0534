/**
 * The R source of the functions that an exported script may need, by name. A script includes only those that it
 * calls, in this order. All of this text, with its comments, is output.
 */
export const HELPERS = {
  text_rank: `
# Text is ordered without regard to case first, and the same in every locale.
text_rank <- function(x) {
  known <- enc2utf8(unique(x[!is.na(x)]))
  match(x, known[order(tolower(known), known, method = "radix")])
}`,
  compare_text: `
compare_text <- function(a, b) {
  ranks <- text_rank(c(a, b))
  ranks[seq_along(a)] - ranks[length(a) + seq_along(b)]
}`,
  listed_first: `
listed_first <- function(x, first) replace(match(x, first, nomatch = length(first) + 1), is.na(x), NA)`,
  contains_text: `
contains_text <- function(x, part, fixed = TRUE) {
  holds <- function(x, part) if (is.na(x) || is.na(part)) NA else grepl(part, x, fixed = fixed, perl = !fixed)
  if (length(x) == 0) logical() else mapply(holds, x, part, USE.NAMES = FALSE)
}`,
  concat: `
concat <- function(...) replace(paste0(..., recycle0 = TRUE), Reduce(\`|\`, lapply(list(...), is.na)), NA)`,
  number_as_text: `
# With the fewest digits that give the number back.
number_as_text <- function(x) {
  text <- sprintf("%.17g", x + 0)
  for (digits in 16:15) {
    shorter <- sprintf("%.*g", digits, x + 0)
    fits <- which(suppressWarnings(as.numeric(shorter)) == x)
    text[fits] <- shorter[fits]
  }
  replace(sub("Inf", "Infinity", text), is.na(x), NA)
}`,
  bin: `
# Each value's bin. Bins are [a, b), and the last is closed at both ends.
bin <- function(x, breaks) {
  index <- findInterval(x, breaks, rightmost.closed = TRUE)
  replace(index, index %in% c(0, length(breaks)), NA)
}`,
  fill_gaps: `
# Adds a row for each of the values that a group lacks.
fill_gaps <- function(data, by, values, zero) {
  wanted <- if (length(by)) full_join(distinct(data[by]), values, by = character()) else values
  gaps <- anti_join(wanted, data, by = names(wanted))
  gaps[zero] <- 0
  bind_rows(data, gaps)
}`,
  without_nan: `
without_nan <- function(x) replace(x, is.nan(x), NA)`,
  lowest: `
lowest <- function(x) if (all(is.na(x))) x[NA_integer_] else min(x, na.rm = TRUE)`,
  highest: `
highest <- function(x) if (all(is.na(x))) x[NA_integer_] else max(x, na.rm = TRUE)`,
  weighed: `
# Weights are frequencies. A row with no value or no weight is left out.
weighed <- function(x, w) {
  kept <- which(!is.na(x) & w > 0)
  list(x = as.numeric(x[kept]), w = rep_len(w, length(x))[kept])
}`,
  weighted_mean: `
weighted_mean <- function(x, w) with(weighed(x, w), sum(w * x) / sum(w))`,
  weighted_sd: `
weighted_sd <- function(x, w) {
  with(weighed(x, w), if (sum(w) > 1) sqrt(sum(w * (x - weighted_mean(x, w))^2) / (sum(w) - 1)) else NA_real_)
}`,
  standard_error: `
standard_error <- function(x, w = 1) weighted_sd(x, w) / sqrt(sum(weighed(x, w)$w))`,
  margin_of_error: `
# Half the width of the 95% interval of the mean.
margin_of_error <- function(x, w = 1) {
  size <- sum(weighed(x, w)$w)
  if (size >= 2) qt(0.975, size - 1) * standard_error(x, w) else NA_real_
}`,
  weighted_quantile: `
# Type 7, where whole weights repeat their rows. With other weights, the value at which that share is reached.
weighted_quantile <- function(x, w, p) {
  rows <- weighed(x, w)
  if (length(rows$x) == 0) return(NA_real_)
  values <- sort(rows$x)
  reached <- cumsum(rows$w[order(rows$x)])
  past <- function(weight) values[pmin(findInterval(weight, reached) + 1, length(values))]
  size <- sum(rows$w)
  if (any(rows$w %% 1 != 0)) return(mean(past(p * size * (1 + c(-1e-12, 1e-12)))))
  position <- (size - 1) * p
  ends <- past(c(floor(position), ceiling(position)))
  if (ends[1] == ends[2]) ends[1] else sum(ends * c(1 - position %% 1, position %% 1))
}`,
  within_fences: `
# Whether each value lies within 1.5 interquartile ranges of the box.
within_fences <- function(x, w = 1) {
  box <- c(weighted_quantile(x, w, 0.25), weighted_quantile(x, w, 0.75))
  ifelse(rep_len(w > 0, length(x)), as.numeric(x) >= box[1] - 1.5 * diff(box) & as.numeric(x) <= box[2] + 1.5 * diff(box), NA)
}`,
  as_day: `
as_day <- function(days) as.Date(floor(without_nan(as.numeric(days))), origin = "1970-01-01")`,
  as_instant: `
as_instant <- function(seconds) .POSIXct(floor(without_nan(as.numeric(seconds)) * 1000 + 0.001) / 1000, tz = "UTC")`,
  density_curve: `
# A Gaussian kernel density at 512 points. \`part\` is what the selected rows add to it.
density_curve <- function(x, w = 1, selected = FALSE) {
  kept <- which(is.finite(x) & w > 0)
  if (length(kept) < 2) return(tibble(at = numeric(), density = numeric(), part = numeric()))
  shares <- prop.table(rep_len(w, length(x))[kept])
  x <- x[kept]
  bandwidth <- bw.nrd0(x)
  at <- seq(min(x) - 3 * bandwidth, max(x) + 3 * bandwidth, length.out = 512)
  height <- function(shares) vapply(at, function(point) sum(shares * dnorm(point, x, bandwidth)), 0)
  tibble(at, density = height(shares), part = height(shares * (selected %in% TRUE)[kept]))
}`,
};
