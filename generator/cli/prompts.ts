import { confirm, input, select } from '@inquirer/prompts';
import type { Question } from '../options/interview.js';

// Standard output is kept for the result.
const TERMINAL = { output: process.stderr };

export function askYesOrNo(message: string, usual: boolean): Promise<boolean> {
  return confirm({ message, default: usual }, TERMINAL);
}

export async function ask(question: Question): Promise<string> {
  const { title, choices, objection } = question;
  if (choices === undefined) {
    const hint = question.key === 'device' ? "Enter for the family's example part" : 'optional';
    const answer = await input(
      {
        message: question.default === undefined ? `${title} (${hint})` : title,
        default: question.default,
        validate: (text) => text.trim() === '' || (objection(text.trim()) ?? true),
      },
      TERMINAL,
    );
    return answer.trim();
  }
  const [first] = choices;
  if (first !== undefined && choices.length === 1) {
    process.stderr.write(`  ${title}: ${first.value}, the only choice after the answers above\n`);
    return first.value;
  }
  if (first?.value === 'true') return String(await askYesOrNo(title, question.default === 'true'));

  const width = Math.max(...choices.map(({ value }) => value.length));
  return select(
    {
      message: title,
      default: question.default,
      pageSize: choices.length,
      choices: choices.map(({ value, meaning }) => ({
        value,
        short: value,
        name: meaning === undefined ? value : `${value.padEnd(width)}  ${meaning}`,
      })),
    },
    TERMINAL,
  );
}
