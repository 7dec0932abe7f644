/** The DSL: everything that a block's description needs. */
export type { InstanceOptions, MemoryOptions, ModuleBuilder, ModuleDefinition } from './builder.js';
export {
  among,
  CLOCKED,
  documented,
  flipped,
  inout,
  input,
  membersOf,
  onlyIf,
  output,
  picked,
  plain,
  required,
  reshaped,
  signalsOf,
  suffixed,
  timedBy,
  type Bundle,
  type Member,
  type MemberName,
  type Optional,
  type Signals,
} from './bundle.js';
export { dualClockRam, fromGray, grayCrossing, resetBridge, synchronize, toGray } from './cells.js';
export type { Domain, DomainOptions } from './domain.js';
export { elaborate, type ElaborateOptions } from './elaborate.js';
export { DesignError } from './errors.js';
export type { Connections, Endpoint, InstanceBuilder } from './instance.js';
export type { Design, Module, ModuleParameter, Primitive } from './ir.js';
export type { Ram } from './memory.js';
export { module, type InstanceOf, type PortsOf } from './module.js';
export { cell, primitive, type Cell, type PrimitiveDeclaration } from './primitive.js';
export { bit, bits, flag, octet, type Shape } from './shape.js';
export type { StateMachine } from './state-machine.js';
export { comment, match, when, type Case, type Statements } from './statements.js';
export {
  allOf,
  anyOf,
  binary,
  cat,
  constant,
  HIGH,
  literal,
  LOW,
  mux,
  noneOf,
  type Operand,
  type Signal,
  type Value,
} from './value.js';
