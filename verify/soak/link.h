// Two stations back to back, each on a clock of its own.
#pragma once
#include <array>

#include "Vstation.h"
#include "traffic.h"
#include "wire.h"

// A station, with the traffic and the wire that leave it.
struct End {
  explicit End(Random& random) : traffic(random), wire(random) {}

  Vstation station;
  Traffic traffic;
  Wire wire;
  // In millionths of a nominal clock period.
  int64_t period = 0;
  int64_t nextEdge = 0;
  bool wasUp = false;
};

class Link {
 public:
  std::array<End, 2> ends;
  // Clocks an octet: 1, 10 or 100.
  const int copies;
  long clocks = 0;
  // Falls of link status, at either end.
  long drops = 0;

  // One receiver sees a clock that is `ppm` fast, the other one that is as slow.
  Link(Random& random, int ppm, int copies) : ends{End(random), End(random)}, copies(copies) {
    for (End& end : ends) end.traffic.largest = copies == 100 ? Traffic::LARGEST_AT_10 : Traffic::JUMBO;
    ends[0].period = 1000000 - ppm / 2;
    ends[1].period = ends[0].period + ppm;
    ends[1].nextEdge = random.between(0, 999999);
  }

  bool up() const { return ends[0].wasUp && ends[1].wasUp; }

  // One clock of the first station, and those of the second that come before it.
  void tick() {
    while (ends[1].nextEdge < ends[0].nextEdge) edge(ends[1], ends[0]);
    edge(ends[0], ends[1]);
    clocks++;
  }

  void run(long count) {
    while (count-- > 0) tick();
  }

  // False if `done` does not come true within `limit` clocks.
  template <typename Condition>
  bool runUntil(Condition done, long limit) {
    while (!done() && limit-- > 0) tick();
    return done();
  }

  // Resets both cores, and takes them out of isolation with auto-negotiation on.
  void start(int linkTimerValue) {
    for (End& end : ends) end.station.link_timer_value = linkTimerValue;
    for (const bool reset : {true, false}) {
      for (End& end : ends) end.station.reset = reset;
      run(32);
    }
    // Preamble, then a write of 0x1000 to register 0 of PHY 1.
    constexpr uint64_t WRITE = 0xffffffff50821000;
    for (int half = 127; half >= 0; half--) {
      for (End& end : ends) {
        end.station.mdio_in = WRITE >> half / 2 & 1;
        end.station.mdc = half % 2 == 0;
      }
      run(25);
    }
  }

 private:
  void edge(End& near, End& far) {
    Vstation& sender = near.station;
    Vstation& receiver = far.station;
    if (sender.client_enable) {
      far.traffic.receive(sender.rxd, sender.rx_dv, sender.rx_er);
      near.traffic.transmit(sender.txd, sender.tx_en);
    }
    receiver.rx_code_group = near.wire.carry(sender.tx_code_group, receiver.align);
    for (const bool level : {false, true}) {
      sender.clock = receiver.rx_clock = level;
      sender.eval();
      receiver.eval();
    }
    const bool isUp = sender.status_vector & 1;
    drops += near.wasUp && !isUp;
    near.wasUp = isUp;
    near.nextEdge += near.period;
  }
};
