// The three parts of the soak run, on one pair of cores.
// Arguments: frames, disturbances, seed, ppm, clocks an octet, and the link timer value of the standard.
#include <cstdio>
#include <cstdlib>

#include "link.h"

namespace {

constexpr long TIMER_UNIT = 4096;
// Thousands of negotiations at the real value would take hours.
constexpr int SHORT_TIMER = 2;
// Lost sync takes one link timer to notice and negotiation takes three; one end may begin again.
constexpr long TIMERS_TO_LINK = 8;
// Frames in a row, each way, that show the link to be back.
constexpr long PROOF_OF_LINK = 10;

bool passed = true;

void require(bool holds, const char* claim) {
  if (!holds) std::printf("    FAILED: %s\n", claim);
  passed &= holds;
}

void bringUp(Link& link, int timer) {
  link.start(timer);
  const long limit = TIMERS_TO_LINK * timer * TIMER_UNIT;
  require(link.runUntil([&] { return link.up(); }, limit), "the link comes up");
  link.run(16);
  link.drops = 0;
}

// Waits for the frames still to be sent, and adds up both directions.
Counts finish(Link& link) {
  while (!link.ends[0].traffic.idle() || !link.ends[1].traffic.idle()) link.tick();
  link.run(256 + 8 * link.copies);
  Counts sum;
  for (End& end : link.ends) {
    end.traffic.writeOff();
    for (const auto count : {&Counts::sent, &Counts::octets, &Counts::intact, &Counts::lost,
                             &Counts::flagged, &Counts::badFcs, &Counts::undetected}) {
      sum.*count += end.traffic.counts.*count;
    }
  }
  std::printf("    %ld frames, %ld octets, %ld clocks: %ld intact, %ld lost or damaged\n", sum.sent,
              sum.octets, link.clocks, sum.intact, sum.lost);
  std::printf("    arrived damaged: %ld with rx_er, %ld with only a bad FCS, %ld with neither\n",
              sum.flagged, sum.badFcs, sum.undetected);
  std::printf("    %ld bit errors, %ld slips; link status fell %ld times\n",
              link.ends[0].wire.bitErrors + link.ends[1].wire.bitErrors,
              link.ends[0].wire.slips + link.ends[1].wire.slips, link.drops);
  require(sum.undetected == 0, "no damaged frame has a good FCS and no rx_er");
  return sum;
}

void cleanLine(Link link, long frames, int timer) {
  std::printf("  Clean line, link timer %d\n", timer);
  bringUp(link, timer);
  for (End& end : link.ends) end.traffic.toSend = (frames + 1) / 2;
  const Counts sum = finish(link);
  require(sum.intact == sum.sent && sum.flagged + sum.badFcs == 0, "every frame arrives intact");
  require(link.drops == 0, "the link stays up");
}

// 8B/10B shows any one error by the end of its frame, so here the FCS may not be needed.
void singleErrors(Link link, long frames) {
  std::printf("  At most one bit error a frame\n");
  bringUp(link, SHORT_TIMER);
  for (End& end : link.ends) {
    end.traffic.toSend = (frames + 1) / 2;
    end.traffic.largest = Traffic::STANDARD;
    end.wire.set({.leastErrorGap = 1600 * link.copies, .mostErrorGap = 2000 * link.copies});
  }
  const Counts sum = finish(link);
  require(sum.flagged > 0 && sum.badFcs == 0, "every damaged frame has rx_er");
  require(link.drops == 0, "the link stays up");
}

Wire::Faults randomFaults(Random& random) {
  const int errorGap = random.pick({2, 10, 50, 500});
  switch (random.between(0, 7)) {
    case 0: return {};
    case 1: return {.carries = Wire::Faults::SILENCE};
    case 2: return {.carries = Wire::Faults::NOISE};
    case 3: return {.slipGap = 2000};
    case 4: return {.mostErrorGap = errorGap, .slipGap = 2000};
    default: return {.mostErrorGap = errorGap};
  }
}

void disturbances(Link link, Random& random, long count) {
  std::printf("  %ld disturbances: error bursts, slips, noise and silence\n", count);
  bringUp(link, SHORT_TIMER);
  const auto isBack = [&] {
    return link.up() && link.ends[0].traffic.intactInARow >= PROOF_OF_LINK &&
           link.ends[1].traffic.intactInARow >= PROOF_OF_LINK;
  };
  const long longestFrame = link.ends[0].traffic.largest * link.copies;
  const long limit = TIMERS_TO_LINK * SHORT_TIMER * TIMER_UNIT + PROOF_OF_LINK * longestFrame;
  long returns = 0;
  long slowest = 0;
  for (; returns < count; returns++) {
    for (End& end : link.ends) end.traffic.toSend = limit;
    // A later spell may strike while the cores still recover from an earlier one.
    do {
      for (End& end : link.ends) end.wire.set(randomFaults(random));
      link.run(random.between(1, random.pick({20, 2000, 20000})));
      for (End& end : link.ends) end.wire.set({});
      link.run(random.between(0, random.pick({0, 20000})));
    } while (random.oneIn(3));

    for (End& end : link.ends) end.traffic.intactInARow = 0;
    const long start = link.clocks;
    if (!link.runUntil(isBack, limit)) break;
    slowest = std::max(slowest, link.clocks - start);
  }
  for (End& end : link.ends) end.traffic.toSend = 0;
  finish(link);
  std::printf("    traffic returned %ld times, at the slowest in %ld clocks\n", returns, slowest);
  require(returns == count, "the link always returns");
}

}  // namespace

int main(int, char** argv) {
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  const long frames = std::atol(argv[1]);
  Random random(std::atol(argv[3]));
  const int ppm = std::atoi(argv[4]);
  const int copies = std::atoi(argv[5]);

  cleanLine(Link(random, ppm, copies), frames, std::atoi(argv[6]));
  singleErrors(Link(random, ppm, copies), frames / 5);
  disturbances(Link(random, ppm, copies), random, std::atol(argv[2]));
  return passed ? 0 : 1;
}
