/** Functions and subtypes that make up for what VHDL-93 lacks. */
import type { InventedNames } from '../names.js';
import { typeText } from './literals.js';

interface Definition {
  readonly doc?: string;
  /** The parameters and the return type. */
  readonly profile: string;
  readonly body: readonly string[];
}

const returning = (ifTrue: string, ifFalse: string): string[] => [
  'begin',
  '  if condition then',
  `    return ${ifTrue};`,
  '  else',
  `    return ${ifFalse};`,
  '  end if;',
];

const choose = (type: string): Definition => ({
  profile: `(condition : boolean; if_true, if_false : ${type})\n    return ${type}`,
  body: returning('if_true', 'if_false'),
});

const FUNCTIONS = {
  to_std_logic: {
    profile: '(condition : boolean) return std_logic',
    body: returning("'1'", "'0'"),
  },
  choose_bit: choose('std_logic'),
  choose_vector: choose('std_logic_vector'),
  xor_reduce: {
    profile: '(bits : std_logic_vector) return std_logic',
    body: [
      "  variable odd : std_logic := '0';",
      'begin',
      "  for position in bits'range loop",
      '    odd := odd xor bits(position);',
      '  end loop;',
      '  return odd;',
    ],
  },
  to_index: {
    doc: "As to_integer, but without a warning while inputs are still 'U'.",
    profile: '(bits : std_logic_vector) return natural',
    body: [
      'begin',
      '  -- synthesis translate_off',
      '  if is_x(bits) then',
      '    return 0;',
      '  end if;',
      '  -- synthesis translate_on',
      '  return to_integer(unsigned(bits));',
    ],
  },
} satisfies Record<string, Definition>;

export type HelperFunction = keyof typeof FUNCTIONS;

export const functionSignature = (helper: HelperFunction, name: string = helper): string =>
  `function ${name}${FUNCTIONS[helper].profile}`;

/** The whole function, indented for an architecture or a package body. */
export function functionBody(helper: HelperFunction, name: string = helper): string[] {
  const { doc, body }: Definition = FUNCTIONS[helper];
  return [
    ...(doc === undefined ? [] : [`-- ${doc}`]),
    `${functionSignature(helper, name)} is`,
    ...body,
    `end ${name};`,
  ].map((line) => `  ${line}`);
}

/** Records the helpers that one architecture uses, while its logic is printed. */
export class Helpers {
  private readonly functions = new Map<HelperFunction, string>();
  private readonly subtypes = new Map<number, string>();

  constructor(private readonly names: InventedNames) {}

  /** The name to call it by, which is another if the module already uses the usual one. */
  function(helper: HelperFunction): string {
    const name = this.names.of(helper);
    this.functions.set(helper, name);
    return name;
  }

  /** A subtype of fixed length, which a case statement needs for a subject that is not a name. */
  subtype(width: number): string {
    const name = this.names.of(`vector${width}`);
    this.subtypes.set(width, name);
    return name;
  }

  /** The functions that are called by their usual names, and so may come from a package. */
  sharable(): HelperFunction[] {
    return [...this.functions].flatMap(([helper, name]) => (name === helper ? helper : []));
  }

  /** The declarations of all that were used, except the functions `imported` from a package. */
  blocks(imported: readonly HelperFunction[]): string[][] {
    return [
      [...this.subtypes].map(([width, name]) => `  subtype ${name} is ${typeText(width)};`),
      ...[...this.functions]
        .filter(([helper]) => !imported.includes(helper))
        .map(([helper, name]) => functionBody(helper, name)),
    ];
  }
}
