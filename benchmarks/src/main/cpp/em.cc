// EM for the joint memoryless model, in plain loops on unscaled probabilities:
// em PAIRS SYMBOLS ITERATIONS. A pair is two lengths, then its symbols, numbered from 1.
// Prints each iteration's seconds and the mean cost of a pair under the model it began with.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <numeric>
#include <vector>

struct Pair {
  std::vector<int> x, y;
};

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  std::ifstream in(argv[1]);
  const int width = std::atoi(argv[2]) + 1;
  std::vector<Pair> pairs;
  size_t cells = 0;
  for (size_t n, m; in >> n >> m;) {
    Pair pair{std::vector<int>(n + 1), std::vector<int>(m + 1)};
    for (size_t i = 1; i <= n; i++) in >> pair.x[i];
    for (size_t j = 1; j <= m; j++) in >> pair.y[j];
    pairs.push_back(pair);
    cells = std::max(cells, (n + 1) * (m + 1));
  }
  // Row and column 0 are the empty string, and cell 0 is halting.
  std::vector<double> p(width * width), counts(width * width, 1), alpha(cells), beta(cells);
  for (int a = 0; a < width; a++) counts[a * width + a] = width;
  for (int left = std::atoi(argv[3]); left > 0; left--) {
    auto start = std::chrono::steady_clock::now();
    double total = std::accumulate(counts.begin(), counts.end(), 0.0), cost = 0;
    for (size_t k = 0; k < p.size(); k++) p[k] = counts[k] / total, counts[k] = 0;
    for (const auto &[x, y] : pairs) {
      const int n = x.size(), m = y.size();
      alpha[0] = 1;
      for (int j = 1; j < m; j++) alpha[j] = alpha[j - 1] * p[y[j]];
      for (int i = 1; i < n; i++) {
        const double *row = &p[x[i] * width], *up = &alpha[(i - 1) * m];
        double *here = &alpha[i * m], last = here[0] = up[0] * row[0];
        for (int j = 1; j < m; j++)
          here[j] = last = up[j] * row[0] + up[j - 1] * row[y[j]] + last * p[y[j]];
      }
      cost -= std::log(alpha[n * m - 1] * p[0]);
      counts[0]++;
      std::fill_n(&beta[(n - 1) * m], m, 0.0);
      beta[n * m - 1] = 1 / alpha[n * m - 1];
      for (int i = n - 1; i >= 0; i--) {
        const double *a = &alpha[i * m], *row = &p[x[i] * width];
        double *b = &beta[i * m];
        for (int j = m - 1; j > 0; j--) {
          double inserted = b[j] * p[y[j]];
          counts[y[j]] += a[j - 1] * inserted;
          b[j - 1] += inserted;
        }
        if (i == 0) break;
        double *count = &counts[x[i] * width], deletions = 0, substituted = 0;
        for (int j = m - 1; j >= 0; j--) {
          double deleted = b[j] * row[0];
          deletions += a[j - m] * deleted;
          b[j - m] = deleted + substituted;
          if (j == 0) break;
          substituted = b[j] * row[y[j]];
          count[y[j]] += a[j - m - 1] * substituted;
        }
        count[0] += deletions;
      }
    }
    std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::printf("%.9f %.12f\n", taken.count(), cost / pairs.size());
  }
}
