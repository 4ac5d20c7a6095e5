// Jumps, the points where they join, and the entries from the runtime.
//
// A forward jump waits, with a copy of the state, until the lowering reaches its target. The top of a loop cannot wait
// for the jumps back to it, so its state is planned, and each of them conforms to that.
#pragma once

#include <map>

#include "lower/values.hpp"

namespace lockstep::vm::native {

class ControlFlow {
 public:
  ControlFlow(Unit& unit, Values& values);

  /// Joins the ways into that step. False if there are none.
  bool arrive(std::uint32_t at);

  void jump(std::uint32_t target);
  void branch(const Condition& test, std::uint32_t target);
  /// Ends a detour: it goes on to the next step, where the usual code decides the registers.
  void rejoin();
  /// The step does not go on to the next.
  void stop() { is_reachable_ = false; }

  /// If the step's Boolean result only decides a branch, this goes straight there, and gives true.
  bool try_fork(const Condition& holds);

  /// Lets the runtime go on here, at the next step. All that it cannot test on the way in is forgotten.
  void offer_entry();

 private:
  struct Edge {
    FrameState state;
    std::uint32_t weight;
    Label label;  ///< Of a branch. For a jump there is none, and its chunk is left open.
    Assembly::Chunk chunk = {};
    bool is_rare = true;  ///< It comes from code that is out of line.
  };
  struct LoopTop {
    Label label;
    FrameState state;
  };

  const Step& step_at(std::uint32_t at) const { return unit_.region.steps[at]; }
  std::uint32_t thread(std::uint32_t target, FrameState& state, bool* has_decided = nullptr) const;
  void add_edge(std::uint32_t target, FrameState state, Label label);
  bool seldom_goes_on() const;
  void jump_back(std::uint32_t target);
  void join(std::vector<Edge>& edges);
  void start_loop();
  void add_edge_from_runtime(std::vector<Edge>& edges);
  void add_entry(const Step& step, const FrameState& state, Label then, Form form);

  Unit& unit_;
  Assembly& code_;
  Values& values_;
  std::uint32_t at_ = 0;
  bool is_reachable_ = true;
  std::map<std::uint32_t, std::vector<Edge>> waiting_;
  std::map<std::uint32_t, LoopTop> loop_tops_;
  std::vector<std::uint32_t> open_loops_;
};

}  // namespace lockstep::vm::native
