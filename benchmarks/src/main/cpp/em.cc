// EM for the joint memoryless model, on unscaled probabilities:
// em textbook|shortcut PAIRS SYMBOLS ITERATIONS. A pair is two lengths, then its symbols, from 1.
// Prints each iteration's seconds and the mean cost of a pair under the model it began with.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <numeric>
#include <string>
#include <vector>

// Position 0 of each string is unused.
struct Pair {
  std::vector<int> x, y;
};

// In the tables of edits, row and column 0 are the empty string, and cell 0 is halting.
struct Model {
  int width;
  std::vector<double> p, counts, alpha, beta;
};

// Forward-backward over all three kinds of edit. Adds the counts, and returns the total cost.
double Textbook(const std::vector<Pair> &pairs, Model &model) {
  auto &[width, p, counts, alpha, beta] = model;
  double cost = 0;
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
  return cost;
}

// The same by the method of Weft's MemorylessCounter, which explains it: deletions and insertions
// weigh 1, only substitutions are counted, and a loop computes two rows.
double Shortcut(const std::vector<Pair> &pairs, Model &model) {
  const int width = model.width;
  const std::vector<double> &p = model.p;
  std::vector<double> ratios(p.size()), costs(p.size()), substituted(model.beta.size());
  for (size_t k = 0; k < p.size(); k++) costs[k] = -std::log(p[k]);
  for (size_t k = width; k < p.size(); k++) ratios[k] = p[k] / (p[k - k % width] * p[k % width]);
  double *__restrict alpha = model.alpha.data(), *__restrict beta = model.beta.data();
  double *__restrict counts = model.counts.data(), cost = 0;
  for (const Pair &pair : pairs) {
    const int *x = pair.x.data() + 1, *y = pair.y.data() + 1;
    const int n = pair.x.size() - 1, m = pair.y.size() - 1, stride = m + 1;
    std::fill_n(alpha, stride, 1.0);
    for (int i = 0; i < n; i += 2) {
      const double *upper_row = &ratios[x[i] * width], *lower_row = &ratios[i + 1 < n ? x[i + 1] * width : 0];
      double *a = alpha + i * stride, upper = 1, lower = 1, diagonal = 1;
      a[stride] = a[2 * stride] = 1;
      for (int j = 0; j < m; j++) {
        const double up = a[j + 1], into_lower = upper * lower_row[y[j]];
        a[stride + j + 1] = upper += up + diagonal * upper_row[y[j]];
        a[2 * stride + j + 1] = lower += upper + into_lower;
        diagonal = up;
      }
    }
    const double total = alpha[n * stride + m], last = 1 / total;
    double own = costs[0] - std::log(total);
    for (int i = 0; i < n; i++) own += costs[x[i] * width];
    for (int j = 0; j < m; j++) own += costs[y[j]], beta[j] = last, substituted[j] = 0;
    cost += own;
    counts[0]++;
    for (int i = n - 1; i >= 0; i -= 2) {
      const int lower_row = x[i] * width, upper_row = i > 0 ? x[i - 1] * width : 0;
      const double *here = alpha + i * stride, *above = i > 0 ? here - stride : alpha;
      double lower = last, upper = last, diagonal = last, lower_read = 0, upper_read = 0;
      for (int j = m - 1; j >= 0; j--) {
        const int lower_cell = lower_row + y[j], upper_cell = upper_row + y[j];
        const double lower_onward = diagonal * ratios[lower_cell], upper_onward = lower * ratios[upper_cell];
        const double lower_uses = here[j] * lower_onward, upper_uses = above[j] * upper_onward;
        counts[lower_cell] += lower_uses;
        counts[upper_cell] += upper_uses;
        substituted[j] += lower_uses + upper_uses;
        lower_read += lower_uses;
        upper_read += upper_uses;
        diagonal = beta[j];
        lower += diagonal + lower_onward;
        beta[j] = upper += lower + upper_onward;
      }
      counts[lower_row] += std::max(0.0, 1 - lower_read);
      if (i > 0) counts[upper_row] += std::max(0.0, 1 - upper_read);
    }
    for (int j = 0; j < m; j++) counts[y[j]] += std::max(0.0, 1 - substituted[j]);
  }
  return cost;
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  const auto count = std::string(argv[1]) == "shortcut" ? Shortcut : Textbook;
  std::ifstream in(argv[2]);
  const int width = std::atoi(argv[3]) + 1;
  std::vector<Pair> pairs;
  size_t cells = 0;
  for (size_t n, m; in >> n >> m;) {
    Pair pair{std::vector<int>(n + 1), std::vector<int>(m + 1)};
    for (size_t i = 1; i <= n; i++) in >> pair.x[i];
    for (size_t j = 1; j <= m; j++) in >> pair.y[j];
    pairs.push_back(pair);
    cells = std::max(cells, (n + 2) * (m + 1));
  }
  using Table = std::vector<double>;
  Model model{width, Table(width * width), Table(width * width, 1), Table(cells), Table(cells)};
  Table &counts = model.counts;
  for (int a = 0; a < width; a++) counts[a * width + a] = width;
  for (int left = std::atoi(argv[4]); left > 0; left--) {
    auto start = std::chrono::steady_clock::now();
    double total = std::accumulate(counts.begin(), counts.end(), 0.0);
    for (size_t k = 0; k < counts.size(); k++) model.p[k] = counts[k] / total, counts[k] = 0;
    double cost = count(pairs, model);
    std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::printf("%.9f %.12f\n", taken.count(), cost / pairs.size());
  }
}
