import { Origin } from './errors.js';
import type { Memory, Statement } from './ir.js';
import { sized, Value, type Operand } from './value.js';

/** A memory's ports. A read is combinational; assign it to a register for a clocked one. */
export class Ram {
  constructor(readonly memory: Memory) {}

  read(address: Value): Value {
    const { memory } = this;
    return new Value({
      kind: 'read',
      width: memory.width,
      memory,
      address: sized(address, memory.addressWidth, `the address of '${memory.name}'`),
    });
  }

  write(address: Value, value: Operand): Statement {
    const { memory } = this;
    return {
      kind: 'write',
      memory,
      address: sized(address, memory.addressWidth, `the address of '${memory.name}'`),
      value: sized(value, memory.width, `a word of '${memory.name}'`),
      origin: new Origin(),
    };
  }
}
