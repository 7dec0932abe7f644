import type { VNode } from 'preact';

interface Props {
  readonly name: string;
  readonly titles: readonly string[];
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
}

/** They are radio buttons, which every browser lets the arrow keys move between. */
export function Tabs({ name, titles, chosen, onChoose }: Props): VNode {
  return (
    <div class="tabs" role="radiogroup" aria-label={name}>
      {titles.map((title, index) => (
        <label key={index}>
          <input
            type="radio"
            name={name}
            checked={index === chosen}
            onChange={() => {
              onChoose(index);
            }}
          />
          <span>{title}</span>
        </label>
      ))}
    </div>
  );
}
