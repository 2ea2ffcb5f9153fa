// Applies a grammar to lines with OpenFst, as Pynini does: bytes, Compose, ShortestPath.
//
// usage: apply GRAMMAR LINES ROUNDS
// Prints each line's best cost, and then the seconds that each round over all lines took.
#include <fst/fstlib.h>

#include <chrono>
#include <cstdio>
#include <fstream>
#include <memory>
#include <string>
#include <vector>

using fst::StdArc;
using fst::StdVectorFst;

// Returns the best cost, and its output in `text`.
static double Best(const StdVectorFst &grammar, const std::string &line, std::string *text) {
  StdVectorFst input, lattice, path;
  input.SetStart(input.AddState());
  for (unsigned char byte : line) {
    int next = input.AddState();
    input.AddArc(next - 1, StdArc(byte, byte, StdArc::Weight::One(), next));
  }
  input.SetFinal(line.size(), StdArc::Weight::One());
  fst::Compose(input, grammar, &lattice);
  fst::ShortestPath(lattice, &path);

  text->clear();
  int state = path.Start();
  if (state == fst::kNoStateId) return StdArc::Weight::Zero().Value();
  double cost = 0;
  while (path.NumArcs(state) > 0) {
    StdArc arc = fst::ArcIterator<StdVectorFst>(path, state).Value();
    if (arc.olabel != 0) text->push_back(arc.olabel);
    cost += arc.weight.Value();
    state = arc.nextstate;
  }
  return cost + path.Final(state).Value();
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  std::unique_ptr<StdVectorFst> grammar(StdVectorFst::Read(argv[1]));
  if (!grammar) return 1;
  fst::ArcSort(grammar.get(), fst::ILabelCompare<StdArc>());
  std::vector<std::string> lines;
  std::ifstream file(argv[2]);
  for (std::string line; std::getline(file, line);) lines.push_back(line);

  std::string text;
  for (const std::string &line : lines) std::printf("%.17g\n", Best(*grammar, line, &text));
  for (int round = std::stoi(argv[3]); round > 0; round--) {
    auto start = std::chrono::steady_clock::now();
    for (const std::string &line : lines) Best(*grammar, line, &text);
    std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::printf("%.9f\n", taken.count());
  }
}
