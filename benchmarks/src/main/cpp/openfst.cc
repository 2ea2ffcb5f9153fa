// Times one OpenFst operation in process: openfst VERB RUNS RESULT INPUT [INPUT].
// Prints the seconds of each run after a warm-up, and writes the last result to RESULT.
#include <fst/arcsort.h>
#include <fst/compose.h>
#include <fst/determinize.h>
#include <fst/minimize.h>
#include <fst/rmepsilon.h>
#include <fst/shortest-distance.h>
#include <fst/shortest-path.h>
#include <fst/vector-fst.h>

#include <chrono>
#include <cstdio>
#include <fstream>
#include <memory>

using namespace fst;

template <class Arc>
std::unique_ptr<VectorFst<Arc>> Load(const char *path) {
  std::unique_ptr<VectorFst<Arc>> machine(VectorFst<Arc>::Read(path));
  if (!machine) std::exit(1);
  return machine;
}

template <class Work>
void Time(int run, Work work) {
  auto start = std::chrono::steady_clock::now();
  work();
  std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  if (run > 0) std::printf("%.9f\n", taken.count());
}

template <class Arc>
int Distances(const char *path, float delta, int runs, const char *result) {
  auto in = Load<Arc>(path);
  std::vector<typename Arc::Weight> sums;
  for (int run = 0; run <= runs; run++) Time(run, [&] { ShortestDistance(*in, &sums, false, delta); });
  std::ofstream rows(result);
  rows.precision(9);
  for (size_t state = 0; state < sums.size(); state++) rows << state << '\t' << sums[state] << '\n';
  return 0;
}

int main(int argc, char **argv) {
  if (argc < 5) return 2;
  const std::string verb = argv[1];
  const int runs = std::atoi(argv[2]);
  if (verb == "shortestdistance") return Distances<LogArc>(argv[4], kShortestDelta, runs, argv[3]);
  if (verb == "shortestdistance --delta=1e-14") return Distances<Log64Arc>(argv[4], 1e-14, runs, argv[3]);
  auto in = Load<StdArc>(argv[4]);
  auto second = argc > 5 ? Load<StdArc>(argv[5]) : nullptr;
  for (int run = 0; run <= runs; run++) {
    // Two operations work in place. Their deep copy, like every destructor, is off the clock.
    auto out = verb == "minimize" || verb == "rmepsilon"
                   ? std::make_unique<StdVectorFst>(static_cast<const StdFst &>(*in))
                   : std::make_unique<StdVectorFst>();
    Time(run, [&] {
      if (verb == "determinize") Determinize(*in, out.get());
      else if (verb == "minimize") Minimize(out.get());
      else if (verb == "rmepsilon") RmEpsilon(out.get());
      else if (verb == "compose") Compose(*in, *second, out.get());
      else if (verb == "shortestpath") ShortestPath(*in, out.get());
      else if (verb == "shortestpath --nshortest=1000") ShortestPath(*in, out.get(), 1000);
      else if (verb == "info") out = Load<StdArc>(argv[4]);
      else std::exit(2);
    });
    if (run == runs && !out->Write(argv[3])) return 1;
  }
}
