/**
 * The rules of the steering in taps and in slots of eight clocks, with at most one vote a slot.
 * They hold the tuning that the benchmark measured, so that it cannot change by accident.
 */

/** Slots for which a sampler is parked, until a probe's votes count, and of a turn on one edge. */
const [PARKED, SETTLING, TURN] = [2, 2, 8];

export class KnownTaps {
  readonly taps = 32;
  readonly start = 7;
  readonly gain = 3 / 64;
  readonly bitTime = 11;
  readonly measured = true;

  roomAt(active) {
    return {
      shorter: active >= 7,
      longer: active < 9,
      tooShort: active < 2,
      tooLong: active >= 14,
    };
  }

  learn() {}
}

const roundedDown = (value, unit) => unit * Math.floor(value / unit);

export class MeasuredTaps {
  readonly taps = 512;
  readonly start = 48;
  halfBit = 24;
  /** Votes taken while measuring or out of sync. */
  age = 0;

  get measured() {
    return this.age >= 512;
  }

  get bitTime() {
    return roundedDown(2 * this.halfBit, 0.5);
  }

  get gain() {
    return Math.min(15, Math.floor(this.halfBit / 8)) / 16;
  }

  roomAt(active) {
    const [middle, reach] = [active, this.halfBit].map((value) => roundedDown(value, 4));
    const [shorterEdge, longerEdge] = [middle - reach, middle + reach];
    const shorter = shorterEdge >= 8;
    const spareBit = roundedDown(shorterEdge, 16) > roundedDown(2 * reach, 16) + 16;
    return {
      shorter,
      longer: longerEdge < 504,
      tooShort: !shorter && longerEdge < 248,
      tooLong: shorter && (spareBit || shorterEdge >= 264),
    };
  }

  /** Called in each slot of probing. `wider` is undefined without a vote. */
  learn(wider, room, outOfSync) {
    if (this.age >= 960) Object.assign(this, { age: 0, halfBit: 24 });
    if (wider === undefined) return;
    if (!this.measured || outOfSync) this.age++;
    const size = (1 + 2 * Math.floor(this.halfBit / 64)) / 16;
    if (room.shorter && room.longer && (wider ? this.halfBit < 208 : this.halfBit >= 16))
      this.halfBit += wider ? size : -size;
  }
}

export class SteeringModel {
  bActive = false;
  idleLonger = false;
  parked = false;
  /** Since the idle sampler was sent elsewhere. */
  slots = 0;

  constructor(readonly line) {
    this.position = line.start;
  }

  get probing() {
    return !this.parked && this.slots >= SETTLING;
  }

  get idle() {
    const { bitTime, taps } = this.line;
    const distance = this.parked ? bitTime : roundedDown(bitTime / 2, 0.5);
    const place = roundedDown(this.position, 0.5) + (this.idleLonger ? distance : -distance);
    return (Math.floor(place) + taps) % taps;
  }

  /** What is loaded in this slot, with the roles of the samplers. */
  get outputs() {
    const delays = [Math.floor(this.position), this.idle];
    const [delay_a, delay_b] = this.bActive ? delays.toReversed() : delays;
    const flags = [this.bActive, this.idleLonger].map(Number);
    return { delay_a, delay_b, b_active: flags[0], idle_longer: flags[1] };
  }

  /** The last clock of a slot. `lengthen` is undefined without a vote. */
  end(lengthen, outOfSync) {
    const { line, probing, idleLonger } = this;
    const endsTurn = this.slots++ % TURN === TURN - 1;
    if (this.parked && this.slots === PARKED) {
      this.position = this.idle + (this.position % 1);
      this.bActive = !this.bActive;
      this.send(!idleLonger, false);
    }
    if (!probing) return;

    const room = line.roomAt(Math.floor(this.position));
    const [here, there] = idleLonger ? [room.longer, room.shorter] : [room.shorter, room.longer];
    if (room.tooShort || room.tooLong) this.send(room.tooShort, true);
    else if (there && (endsTurn || !here)) this.send(!idleLonger, false);

    if (lengthen !== undefined) this.position += lengthen ? line.gain : -line.gain;
    line.learn(lengthen === undefined ? undefined : lengthen === idleLonger, room, outOfSync);
  }

  send(idleLonger, parked) {
    Object.assign(this, { idleLonger, parked, slots: 0 });
  }
}
