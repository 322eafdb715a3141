\\ The paper's formulas, for bench/exact.c to time: total variation, separation, l-infinity and
\\ chi-square. Sums stay in integers, which is quicker than fractions.

by_valleys(n) =
{
  my(counts = [1]);
  for (size = 2, n,
    counts = vector((size + 1) \ 2, k,
      if (k <= #counts, 2 * k * counts[k]) + if (k > 1, (size - 2 * k + 2) * counts[k - 1])));
  counts;
}

\\ Theorem 3.1, times (2m)^n.
weight(n, m, v) =
{
  2 * 4^v * sum(a = v, min(m - 1, n - 1 - v),
                binomial(n + m - a - 1, n) * binomial(n - 1 - 2 * v, a - v));
}

distances(n, m) =
{
  my(counts = by_valleys(n), orders = n!, total = (2 * m)^n);
  my(excess = vector(#counts, k, orders * weight(n, m, k - 1) - total));
  [sum(k = 1, #counts, counts[k] * abs(excess[k])) / (2 * orders * total),
   -vecmin(excess) / total,
   vecmax(abs(excess)) / total,
   sum(k = 1, #counts, counts[k] * excess[k]^2) / (orders * total^2)];
}
