// The frames of one direction: the MAC that sends them, and the MAC that checks what arrives.
#pragma once
#include <algorithm>
#include <deque>
#include <vector>

#include "random.h"

struct Counts {
  long sent = 0;
  long octets = 0;
  long intact = 0;
  // Sent, and overtaken by a later frame without having arrived intact.
  long lost = 0;
  // Arrived with rx_er.
  long flagged = 0;
  // Arrived without rx_er, and with a bad FCS.
  long badFcs = 0;
  // Arrived without rx_er and with a good FCS, yet is none of the frames on their way.
  long undetected = 0;
};

class Traffic {
 public:
  static constexpr int JUMBO = 9018;
  // What the elastic buffer carries at 10 Mb/s, UG155 table E-3.
  static constexpr int LARGEST_AT_10 = 2800;
  static constexpr int STANDARD = 1522;

  Counts counts;
  long toSend = 0;
  int largest = JUMBO;
  // Frames that have arrived intact since the last that did not.
  long intactInARow = 0;

  explicit Traffic(Random& random) : random(random) {}

  bool idle() const { return toSend == 0 && position == sending.size() && gap == 0; }

  // Counts as lost whatever has not arrived.
  void writeOff() {
    counts.lost += static_cast<long>(underWay.size());
    underWay.clear();
  }

  void transmit(uint8_t& txd, uint8_t& tx_en) {
    if (position == sending.size() && gap == 0 && toSend > 0) startFrame();
    tx_en = position < sending.size();
    txd = tx_en ? sending[position++] : 0;
    if (!tx_en && gap > 0) gap--;
  }

  void receive(uint8_t rxd, bool rx_dv, bool rx_er) {
    if (rx_dv) {
      arriving.push_back(rxd);
      errored |= rx_er;
    } else if (!arriving.empty()) {
      judge();
      arriving.clear();
      errored = false;
    }
  }

 private:
  using Octets = std::vector<uint8_t>;
  static constexpr uint8_t PREAMBLE = 0x55;
  static constexpr uint8_t SFD = 0xd5;
  // The CRC of any frame followed by its own FCS.
  static constexpr uint32_t RESIDUE = 0x2144df1c;

  static uint32_t crc32(const Octets& octets) {
    uint32_t crc = ~0u;
    for (const uint8_t octet : octets) {
      crc ^= octet;
      for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return ~crc;
  }

  int frameSize() {
    if (random.oneIn(100)) return random.between(STANDARD, largest);
    if (random.oneIn(10)) return random.pick({64, 65, 1518, STANDARD});
    return random.between(64, random.pick({128, STANDARD}));
  }

  void startFrame() {
    Octets frame(frameSize() - 4);
    for (uint8_t& octet : frame) octet = random.between(0, 255);
    const uint32_t fcs = crc32(frame);
    for (int shift = 0; shift < 32; shift += 8) frame.push_back(fcs >> shift);

    sending.assign(7, PREAMBLE);
    sending.push_back(SFD);
    sending.insert(sending.end(), frame.begin(), frame.end());
    position = 0;
    // Mostly the least gap that a MAC sends; at times the least that a receiver must take.
    gap = random.oneIn(4) ? random.between(8, 40) : 12;
    toSend--;
    counts.sent++;
    counts.octets += static_cast<long>(frame.size());
    underWay.push_back(std::move(frame));
  }

  void judge() {
    const auto sfd = std::find(arriving.begin(), arriving.end(), SFD);
    const Octets frame(sfd == arriving.end() ? sfd : sfd + 1, arriving.end());
    const auto match = std::find(underWay.begin(), underWay.end(), frame);
    if (errored || match != underWay.begin() || match == underWay.end()) intactInARow = 0;

    if (errored) {
      counts.flagged++;
    } else if (crc32(frame) != RESIDUE) {
      counts.badFcs++;
    } else if (match == underWay.end()) {
      counts.undetected++;
    } else {
      counts.lost += match - underWay.begin();
      counts.intact++;
      intactInARow++;
      underWay.erase(underWay.begin(), match + 1);
    }
  }

  Random& random;
  std::deque<Octets> underWay;
  Octets sending;
  size_t position = 0;
  int gap = 0;
  Octets arriving;
  bool errored = false;
};
