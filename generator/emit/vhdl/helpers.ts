/** What VHDL-93 lacks. An architecture declares those that it uses, so no file needs a package. */
import type { InventedNames } from '../names.js';
import { typeText } from './literals.js';

const returning = (ifTrue: string, ifFalse: string): string[] => [
  'begin',
  '  if condition then',
  `    return ${ifTrue};`,
  '  else',
  `    return ${ifFalse};`,
  '  end if;',
];

const choose =
  (type: string) =>
  (name: string): string[] => [
    `function ${name}(condition : boolean; if_true, if_false : ${type})`,
    `  return ${type} is`,
    ...returning('if_true', 'if_false'),
  ];

const FUNCTIONS = {
  to_std_logic: (name: string): string[] => [
    `function ${name}(condition : boolean) return std_logic is`,
    ...returning("'1'", "'0'"),
  ],
  choose_bit: choose('std_logic'),
  choose_vector: choose('std_logic_vector'),
  xor_reduce: (name: string): string[] => [
    `function ${name}(bits : std_logic_vector) return std_logic is`,
    "  variable odd : std_logic := '0';",
    'begin',
    "  for position in bits'range loop",
    '    odd := odd xor bits(position);',
    '  end loop;',
    '  return odd;',
  ],
  to_index: (name: string): string[] => [
    "-- As to_integer, but without a warning while inputs are still 'U'.",
    `function ${name}(bits : std_logic_vector) return natural is`,
    'begin',
    '  -- synthesis translate_off',
    '  if is_x(bits) then',
    '    return 0;',
    '  end if;',
    '  -- synthesis translate_on',
    '  return to_integer(unsigned(bits));',
  ],
};

export class Helpers {
  private readonly declarations = new Map<string, readonly string[]>();

  constructor(private readonly names: InventedNames) {}

  /** The name to call it by. */
  function(wanted: keyof typeof FUNCTIONS): string {
    const name = this.names.of(wanted);
    this.declarations.set(name, [...FUNCTIONS[wanted](name), `end ${name};`]);
    return name;
  }

  /** A subtype of fixed length, which a case statement needs for a subject that is not a name. */
  subtype(width: number): string {
    const name = this.names.of(`vector${width}`);
    this.declarations.set(name, [`subtype ${name} is ${typeText(width)};`]);
    return name;
  }

  /** The declarations of those that were asked for so far. */
  blocks(): string[][] {
    return [...this.declarations.values()].map((lines) => lines.map((line) => `  ${line}`));
  }
}
